import type { EksIdentity } from "subtle-sigv4/eks";

export const DNS_NAME = "{{EC2PrivateDNSName}}";
const TEMPLATE = /\{\{.*?\}\}|\{\{/g;

const VALUES = new Map<string, (identity: EksIdentity, privateDnsName: string) => string>([
  [DNS_NAME, (_, privateDnsName) => privateDnsName],
  ["{{AccountID}}", ({ accountId }) => accountId],
  ["{{SessionName}}", ({ sessionName }) => sessionName.replaceAll("@", "-")],
  ["{{SessionNameRaw}}", ({ sessionName }) => sessionName],
  ["{{AccessKeyID}}", ({ accessKeyId }) => accessKeyId],
]);

/** Why a name's templates could not be filled in, if they could not. */
export function templateFault(text: string, hasSession: boolean): string | undefined {
  for (const [template] of text.matchAll(TEMPLATE)) {
    if (!VALUES.has(template)) return `${template} is not one of ${[...VALUES.keys()].join(", ")}`;
    if (!hasSession && /Session|EC2/.test(template))
      return `${template} needs a role session, which a user does not have`;
  }
  return undefined;
}

/** One pass, so that a value is never read as a template. */
export function render(text: string, identity: EksIdentity, privateDnsName: string): string {
  return text.replace(TEMPLATE, (template) => VALUES.get(template)?.(identity, privateDnsName) ?? "");
}

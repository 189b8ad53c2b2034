// The annotations of aws/amazon-eks-pod-identity-webhook, read by its rules: a value that does not parse is ignored.
import { lookUp } from "../../kernel/context.ts";

/** A pod's or a ServiceAccount's `metadata.annotations`. */
export type Annotations = Readonly<Record<string, string>>;

/** What a ServiceAccount asks for. What it leaves open comes from its cluster's entry. */
export interface RoleSettings {
  roleArn: string;
  audience?: string | undefined;
  regionalSts?: boolean | undefined;
  tokenExpirationSeconds?: number | undefined;
  endpointUrl?: string | undefined;
}

/** The API server issues no shorter token. */
export const MIN_TOKEN_SECONDS = 600;

/** What Go's `strconv.ParseBool` takes. */
function readBoolean(text = ""): boolean | undefined {
  if (/^(1|t|T|true|True|TRUE)$/.test(text)) return true;
  return /^(0|f|F|false|False|FALSE)$/.test(text) ? false : undefined;
}

function readSeconds(text = ""): number | undefined {
  const seconds = /^[-+]?\d+$/.test(text) ? Number(text) : Number.NaN;
  return Number.isSafeInteger(seconds) ? Math.max(seconds, MIN_TOKEN_SECONDS) : undefined;
}

/** A ServiceAccount's settings, or `undefined` if it names no role. */
export function readRoleSettings(annotations: Annotations, prefix: string): RoleSettings | undefined {
  const value = (name: string) => lookUp(annotations, `${prefix}/${name}`);
  const roleArn = value("role-arn");
  if (!roleArn) return undefined;
  return {
    roleArn,
    audience: value("audience"),
    regionalSts: readBoolean(value("sts-regional-endpoints")),
    tokenExpirationSeconds: readSeconds(value("token-expiration")),
    endpointUrl: value("endpoint-url") || undefined,
  };
}

/** What a pod may ask for itself. The role is never among it. */
export function readPodSettings(
  annotations: Annotations,
  prefix: string,
): { tokenExpirationSeconds: number | undefined; skipContainers: string[] } {
  return {
    tokenExpirationSeconds: readSeconds(lookUp(annotations, `${prefix}/token-expiration`)),
    // Upstream reads a line of CSV, and gives the role to a container whose name has a stray space or quote.
    skipContainers:
      lookUp(annotations, `${prefix}/skip-containers`)
        ?.match(/[A-Za-z\d-]+/g)
        ?.map((name) => name.toLowerCase()) ?? [],
  };
}

import { check, SigV4Error } from "../errors.ts";
import { dig, digText, parseJson } from "../json.ts";
import type { Partition } from "../partitions.ts";

/** Who signed a token, as STS reports it. */
export interface EksIdentity {
  /** The ARN as STS reports it. */
  arn: string;
  /** For an assumed role, the role's ARN. STS does not report the role's path. */
  canonicalArn: string;
  accountId: string;
  /** The principal's id, without the session name. */
  userId: string;
  /** Empty unless the principal is a role. Whoever assumed the role chose it. */
  sessionName: string;
  accessKeyId: string;
}

/**
 * `arn:aws:sts::123456789012:assumed-role/ci/ada`, capturing the partition, service, account and resource.
 * A user's path may have U+007F.
 */
const ARN = /^arn:([a-z-]+):(iam|sts)::(\d{12}):([!-\x7f]+)$/;

function unreadable(what: string): never {
  throw new SigV4Error("invalid_response", `STS sent ${what}`);
}

/** Reads GetCallerIdentity's JSON at its exact path, so that no text inside another reply can pass for it. */
export function readIdentity(reply: string, partition: Partition): Omit<EksIdentity, "accessKeyId"> {
  const result = dig(parseJson(reply), "GetCallerIdentityResponse", "GetCallerIdentityResult");
  const [arn, accountId, id] = ["Arn", "Account", "UserId"].map((name) => digText(result, name));
  if (!arn || !accountId || !id) unreadable("a reply that is not a GetCallerIdentity result");

  const [, arnPartition, service, arnAccount, resource = ""] = ARN.exec(arn) ?? [];
  if (arnPartition !== partition || arnAccount !== accountId)
    unreadable("an ARN of another partition or account");

  const kind = `${service}:${resource}`;
  if (/^(iam:root$|iam:user\/.|sts:federated-user\/.)/.test(kind)) {
    return { arn, canonicalArn: arn, accountId, userId: id, sessionName: "" };
  }

  const role = (/^sts:assumed-role\/(.+)\/[^/]+$/.exec(kind) ?? /^iam:role\/(.+)$/.exec(kind))?.[1];
  // Such as `123456789012:aws:ec2-instance:i-1`. STS has answered well, so this is a refusal and no outage.
  check(
    !role || id.split(":").length < 3,
    "invalid_token",
    "token is signed by a role that AWS keeps for itself",
  );
  const [, userId, sessionName] = /^([^:]+):([^:]+)$/.exec(id) ?? [];
  if (!role || !userId || !sessionName) unreadable("a principal that is neither a user nor a role session");
  return {
    arn,
    canonicalArn: `arn:${partition}:iam::${accountId}:role/${role}`,
    accountId,
    userId,
    sessionName,
  };
}

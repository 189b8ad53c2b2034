// From an AWS identity to the entry that says who it is in Kubernetes.
import type { EksIdentity } from "subtle-sigv4/eks";
import type { Review } from "./schema.ts";

/** The authenticator's names for where mappings come from. */
export type Backend = "EKSConfigMap" | "MountedFile";

/** One entry of mapRoles or mapUsers. The user name and the groups may hold templates. */
export interface Mapping {
  /** Such as `mapRoles[2]`. */
  where: string;
  arn: string;
  /** The entry names a permission set, and `arn` is how the ARNs of its roles start. */
  sso?: true;
  userId?: string | undefined;
  username: string;
  groups: string[];
}

/** One file of mappings. */
export interface MappingSource {
  backend: Backend;
  /** Of two entries that match, the later one wins. */
  entries: Mapping[];
  accounts: string[];
  /** What the file holds to no effect. */
  warnings: string[];
  /** An authenticator config's settings, which bear on every file. */
  settings?: {
    clusterId: string | undefined;
    partition: string | undefined;
    backends: Backend[] | undefined;
    scrubbedAccounts: string[];
    reservedPrefixes: Record<Backend, string[]>;
    describeRoleArn: string | undefined;
  };
}

/** The entry that decided. An empty user name stands for the canonical ARN. */
export interface Match extends Pick<Mapping, "where" | "userId" | "username" | "groups"> {
  reservedPrefixes: string[];
}

/** `arn:aws:sts::1:assumed-role/dev/ada` as `arn:aws:iam::1:role/dev`. Any other ARN stays as it is. */
export function withoutSession(arn: string): string {
  return arn.replace(/^(arn:[^:]+):sts::(\d+):assumed-role(\/.+)\/[^/]+$/i, "$1:iam::$2:role$3");
}

/** `…:role/team/dev` as `…:role/dev`, which is how STS names it. A role's name is unique in its account. */
export function withoutPath(arn: string): string {
  return arn.replace(/^(arn:[^:]+:iam::\d+:role)\/.*(\/[^/]+)$/i, "$1$2");
}

const arnOf = ({ arn }: Mapping): string => withoutSession(arn).toLowerCase();

/** The entry that upstream would use, for an ARN in lower case. */
function findEntry({ entries }: MappingSource, wanted: string, matchSso: boolean): Mapping | undefined {
  // What follows a permission set's name is an id. With any text allowed there, Admin would match Admin_ReadOnly.
  const isOfSet = (entry: Mapping) =>
    wanted.startsWith(arnOf(entry)) && /^[\da-f]+$/.test(wanted.slice(entry.arn.length));
  return (
    entries.findLast((entry) => !entry.sso && arnOf(entry) === wanted) ??
    entries.findLast((entry) => matchSso && entry.sso && isOfSet(entry))
  );
}

/**
 * Tries each file in turn, and within one: its entries, then whole accounts. A role's ARN with a path never matches
 * upstream, so it counts only if nothing else does. If the match has a `userId`, the identity must have it too.
 */
export function findMatch(
  review: Pick<Review, "mappings" | "reservedPrefixes" | "matchRolePaths" | "matchSso">,
  { canonicalArn, accountId }: Pick<EksIdentity, "canonicalArn" | "accountId">,
): Match | undefined {
  const { mappings, matchRolePaths = true, matchSso = true } = review;
  const wanted = withoutPath(canonicalArn).toLowerCase();

  function toMatch(index: number, { backend }: MappingSource, entry: Mapping): Match {
    const fromFiles = mappings.flatMap(({ settings }) => settings?.reservedPrefixes[backend] ?? []);
    return {
      ...entry,
      where: `mappings[${index}], ${entry.where}`,
      reservedPrefixes: [...review.reservedPrefixes, ...fromFiles],
    };
  }

  for (const [index, source] of mappings.entries()) {
    const entry = findEntry(source, wanted, matchSso);
    if (entry) return toMatch(index, source, entry);
    const account = source.accounts.indexOf(accountId);
    if (account >= 0) {
      const where = `mappings[${index}], mapAccounts[${account}]`;
      return { where, username: "", groups: [], reservedPrefixes: [] };
    }
  }
  if (!matchRolePaths) return undefined;
  for (const [index, source] of mappings.entries()) {
    const entry = source.entries.findLast((known) => !known.sso && withoutPath(arnOf(known)) === wanted);
    if (entry) return toMatch(index, source, entry);
  }
  return undefined;
}

/** The reserved prefix that a user name starts with, if any. */
export const reservedPrefixOf = (username: string, { reservedPrefixes }: Match): string | undefined =>
  reservedPrefixes.find((prefix) => username.startsWith(prefix));

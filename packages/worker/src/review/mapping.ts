import type { EksIdentity } from "subtle-sigv4/eks";
import type { Review } from "./schema.ts";
import type { Mapping, MappingSource } from "./sources.ts";

export interface Match {
  /** Both may hold templates. */
  username: string;
  groups: string[];
  reservedPrefixes: string[];
}

/** A role's ARN as STS would have it: without the path. Its name is unique in its account, so none is needed. */
function withoutPath(arn: string): string {
  const [, partition, account, isSession, rest = ""] =
    /^arn:([^:]+):\w+::(\d+):(assumed-)?role\/(.+)$/.exec(arn) ?? [];
  return partition ? `arn:${partition}:iam::${account}:role/${rest.split("/").at(isSession ? -2 : -1)}` : arn;
}

function matchesSso({ sso }: Mapping, arn: string): boolean {
  if (!sso) return false;
  const prefix =
    `arn:${sso.partition || "aws"}:iam::${sso.accountid}:role/awsreservedsso_${sso.permissionsetname}_`.toLowerCase();
  // What follows is an id. With any text allowed there, Admin would match Admin_ReadOnly.
  return arn.startsWith(prefix) && /^[\da-f]+$/.test(arn.slice(prefix.length));
}

function findEntry(
  { maproles, mapusers }: MappingSource,
  { canonicalArn, userId }: EksIdentity,
): Mapping | undefined {
  const wanted = withoutPath(canonicalArn.toLowerCase());
  // The last match wins, so roles go last.
  const entries = [...mapusers, ...maproles].filter(({ userid }) => !userid || userid === userId);
  // An entry that already matched upstream comes before one that matches only here.
  return (
    entries.findLast(({ arn }) => arn?.toLowerCase() === wanted) ??
    entries.findLast(({ arn }) => arn && withoutPath(arn.toLowerCase()) === wanted) ??
    entries.findLast((entry) => matchesSso(entry, wanted))
  );
}

/** Tries each source in turn, and within one: its entries, then whole accounts. */
export function findMatch({ mappings, reservedPrefixes }: Review, identity: EksIdentity): Match | undefined {
  for (const source of mappings) {
    const entry = findEntry(source, identity);
    if (entry) {
      const fromFiles = mappings
        .flatMap(({ reservedprefixconfig }) => reservedprefixconfig)
        .filter(({ backendmode }) => backendmode.toLowerCase() === source.backend.toLowerCase())
        .flatMap(({ usernameprefixreservelist }) => usernameprefixreservelist);
      return {
        username: entry.username || identity.canonicalArn,
        groups: entry.groups,
        reservedPrefixes: [...reservedPrefixes, ...fromFiles],
      };
    }
    if (source.mapaccounts.includes(identity.accountId))
      return { username: identity.canonicalArn, groups: [], reservedPrefixes: [] };
  }
  return undefined;
}

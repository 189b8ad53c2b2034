import type { EksIdentity } from "subtle-sigv4/eks";
import type { Review } from "./schema.ts";
import type { MappingSource, RoleMapping } from "./sources.ts";

export interface Match {
  /** Both may hold templates. */
  username: string;
  groups: string[];
  reservedPrefixes: string[];
}

/** STS leaves the path out of a role's ARN. A role's name is unique in its account, so none is needed. */
function roleKey(arn: string): string {
  const [, partition, , , account, resource = ""] = arn.toLowerCase().split(":");
  const [kind, ...segments] = resource.split("/");
  return `${partition}:${account}:${kind}:${segments.at(kind === "assumed-role" ? -2 : -1)}`.replace(
    ":assumed-role:",
    ":role:",
  );
}

function matchesSso({ sso }: RoleMapping, key: string): boolean {
  if (!sso) return false;
  const prefix =
    `${sso.partition || "aws"}:${sso.accountid}:role:awsreservedsso_${sso.permissionsetname}_`.toLowerCase();
  // What follows is an id. With any text allowed there, Admin would match Admin_ReadOnly.
  return key.startsWith(prefix) && /^[\da-f]+$/.test(key.slice(prefix.length));
}

function findEntry(
  { maproles, mapusers }: MappingSource,
  { canonicalArn }: EksIdentity,
): Omit<Match, "reservedPrefixes"> | undefined {
  const key = roleKey(canonicalArn);
  return (
    maproles.findLast(({ rolearn }) => rolearn && roleKey(rolearn) === key) ??
    maproles.findLast((mapping) => matchesSso(mapping, key)) ??
    mapusers.findLast(({ userarn }) => userarn.toLowerCase() === canonicalArn.toLowerCase())
  );
}

/** Tries each source in turn, and within one: roles, users, then whole accounts. */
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

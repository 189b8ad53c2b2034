// The ConfigMap kube-system/aws-auth, as the authenticator's EKSConfigMap backend reads it.
import * as z from "zod";
import { dig, isObject } from "../../kernel/core.ts";
import { readOrReport } from "../../kernel/fields.ts";
import { parseGoYaml } from "../../kernel/go/parse.ts";
import { isList, isOfCoreGroup } from "../../kernel/manifests.ts";
import { entryLists, joinEntries } from "./entries.ts";
import { type MappingSource, withoutSession } from "./mapping.ts";
import { asSpelled, ensureFitsJson, listText, spelledAccountId, Unquoted, unquotedTag } from "./scalars.ts";

const LISTS = ["mapRoles", "mapUsers", "mapAccounts"];

/** Such as `mapusers`, `mapRole`, `map_accounts` and `server.mapRoles`, and not `sitemap_users`. */
const LIKE_A_LIST = /(?<![a-z])map[\W_]*(role|user|account)/i;

/** Whether whoever wrote this key meant one of the lists. */
export const looksLikeList = (key: string): boolean => LIKE_A_LIST.test(key);

/** Upstream takes a bare pair of quotes for an empty list, and reads no further than the first document. */
function parseList(text: string): unknown {
  if (/^(|""|''|``)$/.test(text.trim())) return undefined;
  const [first, ...others] = parseGoYaml(text, { tags: [unquotedTag], inspect: ensureFitsJson });
  if (others.some(Boolean)) throw new Error("what follows --- has no effect");
  return first ?? undefined;
}

/** Each list is itself YAML or JSON inside a string. */
function embedded<T extends z.ZodType>(list: T) {
  return z.preprocess(
    (value, context) =>
      typeof value === "string" ? readOrReport(() => parseList(value), context) : (value ?? undefined),
    list,
  );
}

const { roles, users } = entryLists(listText);
const data = z.object({
  mapRoles: embedded(roles),
  mapUsers: embedded(users),
  mapAccounts: embedded(z.array(spelledAccountId).default([])),
});

const keysOf = (value: unknown): string[] => (isObject(value) ? Object.keys(value) : []);

/** Whether a manifest is meant to hold mappings, however well it does. */
export function looksLikeAwsAuth(manifest: unknown): boolean {
  const hasTheName = dig(manifest, "metadata", "name") === "aws-auth" && !isList(manifest);
  return hasTheName || keysOf(dig(manifest, "data")).some(looksLikeList);
}

/** A field that says which object a manifest is, for a message. */
function labelAt(manifest: unknown, ...path: string[]): string | undefined {
  const value = dig(manifest, ...path) ?? undefined;
  if (value === undefined || typeof value === "string") return value;
  return value instanceof Unquoted ? value.text : "(not text)";
}

/** Why upstream would never read this manifest, if it would not. One that was written by hand may have no metadata. */
export function whyNeverRead(manifest: unknown): string | undefined {
  const ownKind = labelAt(manifest, "kind") ?? "ConfigMap";
  const kind = isOfCoreGroup(manifest) ? ownKind : `${labelAt(manifest, "apiVersion")} ${ownKind}`;
  const name = labelAt(manifest, "metadata", "name") ?? "aws-auth";
  const namespace = labelAt(manifest, "metadata", "namespace") ?? "kube-system";
  return kind === "ConfigMap" && name === "aws-auth" && namespace === "kube-system"
    ? undefined
    : `the ${kind} ${namespace}/${name} has no effect: only the ConfigMap kube-system/aws-auth is read`;
}

/** Throws for anything that looks like a mapping and that upstream would ignore. */
export function readAwsAuth(manifest: unknown): MappingSource {
  const given = dig(manifest, "data") ?? {};
  const unread = keysOf(given).flatMap((key) => (LISTS.includes(key) ? [] : `data.${key}`));
  const [stray] = [
    ...unread,
    ...["binaryData", "stringData", "metadata"].flatMap((field) =>
      keysOf(dig(manifest, field)).map((key) => `${field}.${key}`),
    ),
    ...keysOf(manifest),
  ].filter(looksLikeList);
  if (stray)
    throw new Error(`${stray} has no effect: only data.${LISTS.join(", data.")} are read, in that spelling`);

  const { mapRoles, mapUsers, mapAccounts } = data.parse(asSpelled(given));
  const { entries, warnings } = joinEntries(mapUsers, mapRoles);
  warnings.push(...unread.map((key) => `${key} has no effect`));
  // In a ConfigMap such an entry has never matched anyone. Read as its role, it would admit every session.
  const session = entries.find(({ arn }) => withoutSession(arn) !== arn);
  if (session)
    throw new Error(`${session.arn} is one session of a role: name the role itself, or remove the entry`);
  return { backend: "EKSConfigMap", entries, accounts: mapAccounts, warnings };
}

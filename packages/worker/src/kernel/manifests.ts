import { dig, digText, isObject } from "./core.ts";

/** Whether a Kubernetes manifest is of the core API group, or does not say. Other groups use the same kinds. */
export const isOfCoreGroup = (manifest: unknown): boolean =>
  ["v1", ""].includes((dig(manifest, "apiVersion") ?? "") as string);

/** Whether a manifest is a list of others. Anybody's custom resource may have `items` too, but it has a name. */
export function isList(manifest: unknown): boolean {
  const isCustomResource = !isOfCoreGroup(manifest) && dig(manifest, "metadata", "name");
  const kind = digText(manifest, "kind") || "List";
  return Array.isArray(dig(manifest, "items")) && kind.endsWith("List") && !isCustomResource;
}

/**
 * A manifest, and all that it lists at any depth. The API server leaves the version and the kind off the items of a
 * list such as a ServiceAccountList, so those get the list's.
 */
export function unpackLists(manifest: unknown): unknown[] {
  if (!isList(manifest)) return [manifest];
  const kind = digText(manifest, "kind")?.replace(/List$/, "");
  const items = (dig(manifest, "items") as unknown[]).map((item) =>
    kind && isObject(item) && !item.kind
      ? { ...item, kind, apiVersion: item.apiVersion || dig(manifest, "apiVersion") }
      : item,
  );
  return [manifest, ...items.flatMap(unpackLists)];
}

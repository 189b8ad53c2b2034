// Finds the mappings in a file as people have it: one manifest, several, or a List.
import { dig, isObject } from "../../kernel/core.ts";
import { describeFault } from "../../kernel/fields.ts";
import { parseGoYaml } from "../../kernel/go/parse.ts";
import { isOfCoreGroup, unpackLists } from "../../kernel/manifests.ts";
import { findPasteSlip } from "../../kernel/yaml.ts";
import { isAuthenticatorConfig, readAuthenticatorConfig, warningsForUnread } from "./authenticator-config.ts";
import { looksLikeAwsAuth, looksLikeList, readAwsAuth, whyNeverRead } from "./aws-auth.ts";
import type { MappingSource } from "./mapping.ts";
import { unquotedTag } from "./scalars.ts";

/** A document, and what it is to the authenticator. A backup looks like aws-auth, and is another object. */
interface Sorted {
  document: unknown;
  use: "aws-auth" | "backup" | "config" | "none";
}

const BOTH = "one document has both an aws-auth and an authenticator config: give each a file of its own";

const isConfig = ({ use }: Sorted): boolean => use === "config";
const isLikeAwsAuth = ({ use }: Sorted): boolean => use === "aws-auth" || use === "backup";

/** Mappings in a form that is not read must not be passed over as some other manifest, so they throw. */
function useOf(document: unknown, isFirst: boolean): Sorted["use"] {
  if (dig(document, "kind") === "IAMIdentityMapping")
    throw new Error("an IAMIdentityMapping is not read here: move it into mapRoles or mapUsers");
  if (isAuthenticatorConfig(document)) {
    if (looksLikeAwsAuth(document)) throw new Error(BOTH);
    if (isFirst) return "config";
    throw new Error(
      "server has no effect after --- or in a List: an authenticator config is a file's first document",
    );
  }
  if (looksLikeAwsAuth(document)) return whyNeverRead(document) ? "backup" : "aws-auth";
  const stray = isObject(document) && Object.keys(document).find(looksLikeList);
  if (stray) throw new Error(`${stray} is not read at the top level: put it under data or server`);
  return "none";
}

function sortDocuments(text: string, isFile: boolean): Sorted[] {
  return parseGoYaml(text, { tags: [unquotedTag], isFile, isForV3: isAuthenticatorConfig })
    .flatMap(unpackLists)
    .map((document, index) => ({ document, use: useOf(document, index === 0) }));
}

/** The documents of the `config.yaml` that a ConfigMap mounts. It may be the authenticator's, or another program's. */
function mountedBy(holder: Sorted): Sorted[] {
  const { document } = holder;
  const isConfigMap = isOfCoreGroup(document) && (dig(document, "kind") ?? "ConfigMap") === "ConfigMap";
  const file = isConfigMap ? dig(document, "data", "config.yaml") : undefined;
  if (isAuthenticatorConfig(file)) throw new Error("data.config.yaml must be text: write config.yaml: |");
  const mounted = typeof file === "string" ? sortDocuments(file, false) : [];
  if (mounted.some(isLikeAwsAuth))
    throw new Error("an aws-auth ConfigMap has no effect inside data.config.yaml");
  if (isLikeAwsAuth(holder) && mounted.some(isConfig)) throw new Error(BOTH);
  return mounted;
}

function findSource(file: string): MappingSource {
  const own = sortDocuments(file, true);
  const mountedFiles = own.map(mountedBy);
  const all = [...own, ...mountedFiles.flat()];
  const usedAs = (wanted: Sorted["use"]) =>
    all.filter(({ use }) => use === wanted).map(({ document }) => document);

  const backups = usedAs("backup").flatMap((manifest) => whyNeverRead(manifest) ?? []);
  const [source, ...others] = [
    ...usedAs("aws-auth").map(readAwsAuth),
    ...usedAs("config").map(readAuthenticatorConfig),
  ];
  if (!source) {
    throw new Error(
      backups[0] ??
        "holds neither an aws-auth ConfigMap (data.mapRoles, mapUsers or mapAccounts) nor an authenticator config (server)",
    );
  }
  if (others.length)
    throw new Error("holds several sets of mappings: put each in a file of its own, and list them in order");

  // Beside mappings, a list is most likely entries that lost their key.
  const besideMappings = [...own, ...(mountedFiles.find((mounted) => mounted.some(isConfig)) ?? [])];
  if (besideMappings.some(({ document }) => Array.isArray(document)))
    throw new Error("a list has no effect as a document of its own");
  const unread = all.flatMap((sorted) => (isConfig(sorted) ? [] : warningsForUnread(sorted.document)));
  return { ...source, warnings: [...source.warnings, ...backups, ...unread] };
}

/** The file may hold other manifests too, but exactly one set of mappings. */
export function readMappingSource(file: string): MappingSource {
  try {
    return findSource(file);
  } catch (error) {
    // A slip may be the cause, or may be harmless.
    const [fault, slip] = [describeFault(error), findPasteSlip(file)];
    throw slip && !fault.includes(slip) ? new Error(`${fault}. Also, ${slip}`) : error;
  }
}

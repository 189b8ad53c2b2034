// Finds the mappings in a file as people have it: one manifest, several, or a List.
import { dig, digText, isObject } from "../../kernel/core.ts";
import { describeFault } from "../../kernel/fields.ts";
import { parseGoYaml } from "../../kernel/go/parse.ts";
import { isOfCoreGroup, unpackLists } from "../../kernel/manifests.ts";
import { findPasteSlip } from "../../kernel/yaml.ts";
import { isAuthenticatorConfig, readAuthenticatorConfig, warningsForUnread } from "./authenticator-config.ts";
import { holdsMappings, looksLikeList, readAwsAuth, whyNeverRead } from "./aws-auth.ts";
import type { MappingSource } from "./mapping.ts";
import { unquotedTag } from "./scalars.ts";

const documentsOf = (text: string, isFile: boolean): unknown[] =>
  parseGoYaml(text, { tags: [unquotedTag], isFile, isForV3: isAuthenticatorConfig }).flatMap(unpackLists);

/** The authenticator's config file, inside the ConfigMap that mounts it. */
function mountedFileOf(manifest: unknown): string | undefined {
  const isConfigMap = isOfCoreGroup(manifest) && (dig(manifest, "kind") ?? "ConfigMap") === "ConfigMap";
  return isConfigMap ? digText(manifest, "data", "config.yaml") : undefined;
}

/** The authenticator reads the first document of its file, and no other. */
function authenticatorConfigIn([first, ...others]: unknown[]): unknown[] {
  if (others.some(isAuthenticatorConfig))
    throw new Error(
      "server has no effect after --- or in a List: an authenticator config is a file's first document",
    );
  return isAuthenticatorConfig(first) ? [first] : [];
}

/** Mappings in a form that is not read must not be passed over as some other manifest. */
function ensureNoStrayMappings(document: unknown): void {
  if (dig(document, "kind") === "IAMIdentityMapping")
    throw new Error("an IAMIdentityMapping is not read here: move it into mapRoles or mapUsers");
  const isRead = holdsMappings(document) || isAuthenticatorConfig(document);
  const stray = !isRead && isObject(document) && Object.keys(document).find(looksLikeList);
  if (stray) throw new Error(`${stray} is not read at the top level: put it under data or server`);
}

/** Ignored as a backup of aws-auth, a document must not count all the same for a config that it is or holds. */
function ensureOneUse(manifest: unknown): void {
  if (!holdsMappings(manifest)) return;
  const mounted = documentsOf(mountedFileOf(manifest) ?? "", false);
  if ([manifest, ...mounted].some(isAuthenticatorConfig))
    throw new Error(
      "one document has both an aws-auth and an authenticator config: give each a file of its own",
    );
}

function findSource(file: string): MappingSource {
  const documents = documentsOf(file, true);
  documents.forEach(ensureOneUse);
  const mountedFiles = documents
    .flatMap((manifest) => mountedFileOf(manifest) ?? [])
    .map((text) => documentsOf(text, false));
  [...documents, ...mountedFiles.flat()].forEach(ensureNoStrayMappings);
  if (mountedFiles.flat().some(holdsMappings))
    throw new Error("an aws-auth ConfigMap has no effect inside data.config.yaml");
  const manifests = documents.filter(holdsMappings);
  const neverRead = manifests.flatMap((manifest) => whyNeverRead(manifest) ?? []);
  const [source, ...others] = [
    ...manifests.filter((manifest) => !whyNeverRead(manifest)).map(readAwsAuth),
    ...[documents, ...mountedFiles].flatMap(authenticatorConfigIn).map(readAuthenticatorConfig),
  ];
  if (!source) {
    throw new Error(
      neverRead[0] ??
        "holds neither an aws-auth ConfigMap (data.mapRoles, mapUsers or mapAccounts) nor an authenticator config (server)",
    );
  }
  if (others.length)
    throw new Error("holds several sets of mappings: put each in a file of its own, and list them in order");
  const besideMappings = [documents, ...mountedFiles.filter(([first]) => isAuthenticatorConfig(first))];
  if (besideMappings.flat().some(Array.isArray))
    throw new Error("a list has no effect as a document of its own");
  const unread = [...documents, ...mountedFiles.flat()].flatMap(warningsForUnread);
  return { ...source, warnings: [...source.warnings, ...neverRead, ...unread] };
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

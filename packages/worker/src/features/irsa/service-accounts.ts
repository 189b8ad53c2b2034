// The config's ServiceAccounts, from what kubectl prints or from a plain list of roles.
import * as z from "zod";
import { dig, digText, parseJson } from "../../kernel/core.ts";
import { document, readOrReport, roleArn } from "../../kernel/fields.ts";
import { struct } from "../../kernel/go/struct.ts";
import { isList, isOfCoreGroup, unpackLists } from "../../kernel/manifests.ts";
import { type Annotations, MIN_TOKEN_SECONDS, type RoleSettings, readRoleSettings } from "./annotations.ts";
import { readListing } from "./listing.ts";

/** By `namespace/name`. A ServiceAccount's annotations come before a role that is listed for it. */
export interface Found {
  annotated: [key: string, Annotations][];
  listed: [key: string, RoleSettings][];
  /** What is listed comes from the upstream webhook's ConfigMap. */
  hasConfigMap?: boolean;
}

const SEVERAL_CONFIG_MAPS = "holds several ConfigMaps pod-identity-webhook: keep the webhook's own";

const key = z.string().regex(/^([a-z\d-]+|\*)\/[a-z\d.-]+$/, "must be namespace/serviceaccount");

/** An annotation that a manifest leaves blank is not set. */
function toAnnotations(given: Record<string, unknown> | null | undefined): Annotations {
  const set = Object.entries(given ?? {}).filter(([, value]) => value !== null);
  return Object.fromEntries(set.map(([name, value]) => [name, `${value}`]));
}

const serviceAccount = z.object({
  metadata: z.object({
    name: z.string().min(1),
    namespace: z.string("is needed: take the manifest from `kubectl get serviceaccounts -A -o yaml`").min(1),
    annotations: z.record(z.string(), z.unknown()).nullish().transform(toAnnotations),
  }),
});

/** `data.config` of the upstream webhook's ConfigMap, which kOps writes. It takes no default from the webhook. */
const webhookConfig = z.record(
  z.string().regex(/^[^/]+\/[^/]+$/),
  struct({
    rolearn: z.string().default(""),
    audience: z.string().default(""),
    useregionalsts: z.boolean().default(false),
    tokenexpiration: z.int().default(0),
    endpointurl: z.string().optional(),
  }).transform(
    (entry): RoleSettings => ({
      roleArn: entry.rolearn,
      audience: entry.audience,
      regionalSts: entry.useregionalsts,
      tokenExpirationSeconds: entry.tokenexpiration
        ? Math.max(entry.tokenexpiration, MIN_TOKEN_SECONDS)
        : undefined,
      endpointUrl: entry.endpointurl || undefined,
    }),
  ),
);

function readManifests(documents: unknown[]): Found {
  const manifests = documents.flatMap(unpackLists).filter(isOfCoreGroup);
  const ofKind = (kind: string) => manifests.filter((manifest) => dig(manifest, "kind") === kind);
  const accounts = ofKind("ServiceAccount").map((manifest) => serviceAccount.parse(manifest).metadata);
  const [configMap, ...others] = ofKind("ConfigMap").filter(
    (manifest) => digText(manifest, "metadata", "name") === "pod-identity-webhook",
  );
  // Anybody can make one in their own namespace.
  if (others.length > 0) throw new Error(SEVERAL_CONFIG_MAPS);
  if (accounts.length === 0 && !configMap && !documents.some(isList))
    throw new Error("holds no ServiceAccount: give what `kubectl get serviceaccounts -A -o yaml` prints");

  const roles = configMap ? webhookConfig.parse(parseJson(digText(configMap, "data", "config") ?? "")) : {};
  return {
    annotated: accounts.map(({ namespace, name, annotations }) => [`${namespace}/${name}`, annotations]),
    listed: Object.entries(roles),
    hasConfigMap: Boolean(configMap),
  };
}

const FORMS = {
  text: document("What `kubectl get serviceaccounts -A -o yaml` prints", (text) =>
    readManifests(readListing(text)),
  ),
  manifest: z
    .looseObject({ kind: z.string() })
    .transform((manifest, context) => readOrReport(() => readManifests([manifest]), context)),
  roles: z.record(key, roleArn).transform(
    (roles): Found => ({
      annotated: [],
      listed: Object.entries(roles).map(([name, roleArn]) => [name, { roleArn }]),
    }),
  ),
};

function formOf(value: unknown): z.ZodType<Found> {
  if (typeof value === "string") return FORMS.text;
  return digText(value, "kind") ? FORMS.manifest : FORMS.roles;
}

/** For editors. The schema below picks the form itself, since a union's error would not say what is wrong. */
export const serviceAccountForms = z.union([...Object.values(FORMS), z.array(z.union(Object.values(FORMS)))]);

/** One of the forms, or a list of them. */
export const serviceAccounts = z
  .unknown()
  .meta({ description: "Who gets which role", sameAs: "serviceAccountForms" })
  .transform((value, context) =>
    [value].flat().flatMap((source, index) => {
      const parsed = formOf(source).safeParse(source);
      for (const issue of parsed.error?.issues ?? [])
        context.addIssue({ ...issue, path: Array.isArray(value) ? [index, ...issue.path] : issue.path });
      return parsed.data ?? [];
    }),
  )
  .refine((sources) => sources.filter(({ hasConfigMap }) => hasConfigMap).length < 2, SEVERAL_CONFIG_MAPS)
  .prefault({});

/** The ServiceAccounts that have a role, kept apart by where it comes from. */
export function collectRoles(
  sources: Found[],
  prefix: string,
): Record<"annotated" | "listed", Record<string, RoleSettings>> {
  // Of two copies the later one counts, also if it takes the role away.
  const latest = new Map(sources.flatMap((source) => source.annotated));
  const annotated = [...latest]
    .map(([name, annotations]) => [name, readRoleSettings(annotations, prefix)])
    .filter(([, settings]) => settings);
  const listed = sources.flatMap((source) => source.listed);
  return { annotated: Object.fromEntries(annotated), listed: Object.fromEntries(listed) };
}

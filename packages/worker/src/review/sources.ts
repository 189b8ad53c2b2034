// Reads an aws-auth ConfigMap or an aws-iam-authenticator config as it is. Upstream drops a faulty entry and
// carries on; here it stops the config from loading, so that nobody is locked out unawares.
import { parseAllDocuments } from "yaml";
import * as z from "zod";
import { accountId } from "../config/fields.ts";
import { templateFault } from "./templates.ts";

/** Every scalar but null stays text, so that an account id keeps its leading zeros. */
function parseYaml(text: string): unknown[] {
  const documents = parseAllDocuments(text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"), {
    schema: "failsafe",
    customTags: ["null"],
    merge: true,
  });
  return documents.map((document) => {
    const [error] = document.errors;
    if (error) throw new Error(`is not YAML: ${error.message.split(":\n")[0]}`);
    return document.toJS();
  });
}

/** Go's decoders ignore the case of keys, so files have both `rolearn` and `roleARN`. They skip nulls too. */
function fields<Shape extends z.ZodRawShape>(shape: Shape) {
  const normalise = (value: unknown) =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(
          Object.entries(value).flatMap(([key, item]) => (item === null ? [] : [[key.toLowerCase(), item]])),
        )
      : value;
  return z.preprocess(normalise, z.object(shape));
}

const isBlank = (value: unknown): boolean =>
  value == null || (typeof value === "string" && /^(|""|''|``)$/.test(value.trim()));

/** In a ConfigMap, each list is itself YAML or JSON inside a string. */
function list<T extends z.ZodType>(item: T) {
  return z.preprocess((value) => {
    const inner = typeof value === "string" && !isBlank(value) ? parseYaml(value)[0] : value;
    return isBlank(inner) ? [] : inner;
  }, z.array(item));
}

const text = z.string().trim();

const PRINCIPAL =
  /^arn:[\w-]+:(iam::\d{12}:(root|(user|role)\/[^*?\s]+)|sts::\d{12}:(federated-user\/|assumed-role\/[^*?\s]+\/)[^/*?\s]+)$/i;
const arn = text.regex(PRINCIPAL, "must be a role's or a user's ARN, without wildcards").optional();

const isRole = (principal: string): boolean => /^([^:]*:){5}(assumed-)?role\//i.test(principal);

/** Upstream compares ARNs as text, so a role works under mapUsers, and a user under mapRoles. */
const mapping = fields({
  rolearn: arn,
  userarn: arn,
  sso: fields({
    permissionsetname: text.regex(/^[\w+=,.@-]{1,32}$/),
    accountid: text.pipe(accountId),
    partition: text.optional(),
  }).optional(),
  userid: text.optional(),
  username: text.default(""),
  groups: list(text.min(1)),
})
  .refine(
    ({ rolearn, userarn, sso }) => [rolearn, userarn, sso].filter(Boolean).length === 1,
    "needs exactly one of rolearn, userarn and sso",
  )
  .transform(({ rolearn, userarn, ...rest }) => ({ arn: rolearn ?? userarn, ...rest }))
  .superRefine(({ arn, username, groups }, context) => {
    const fault = templateFault([username, ...groups].join("\n"), !arn || isRole(arn));
    if (fault) context.addIssue(fault);
  });

const mappings = fields({
  maproles: list(mapping),
  mapusers: list(mapping),
  mapaccounts: list(text.pipe(accountId)),
  backendmode: z.union([text, z.array(text)]).optional(),
  scrubbedaccounts: list(text.pipe(accountId)),
  reservedprefixconfig: list(fields({ backendmode: text, usernameprefixreservelist: list(text.min(1)) })),
});

export type Mapping = z.output<typeof mapping>;

export interface MappingSource extends z.output<typeof mappings> {
  /** The authenticator's name for where such mappings come from. */
  backend: "EKSConfigMap" | "MountedFile";
  clusterId?: string | undefined;
}

const outline = fields({
  items: z.array(z.unknown()).optional(),
  metadata: fields({ name: text.optional() }).optional(),
  data: z.record(z.string(), z.unknown()).optional(),
  clusterid: text.optional(),
  server: z.unknown().optional(),
});

function fromConfigMap(data: unknown): MappingSource {
  const source = mappings.parse(data);
  // In a ConfigMap such an entry has never matched anyone. Read as its role, it would admit every session.
  const session = [...source.maproles, ...source.mapusers].find(({ arn }) =>
    /:assumed-role\//i.test(arn ?? ""),
  );
  if (session)
    throw new Error(`${session.arn} is one session of a role: name the role itself, or remove the entry`);
  return { ...source, backend: "EKSConfigMap" };
}

function fromAuthenticatorConfig(server: unknown, clusterId: string | undefined): MappingSource {
  const source = mappings.parse(server);
  // The file's own entries count only if its server would read them.
  const inUse = !source.backendmode || /MountedFile|(^|,)File/i.test(`${source.backendmode}`);
  return {
    ...source,
    ...(!inUse && { maproles: [], mapusers: [], mapaccounts: [] }),
    backend: "MountedFile",
    clusterId,
  };
}

function* sourcesIn(document: unknown): Generator<MappingSource> {
  const { items = [], metadata, data = {}, clusterid, server } = outline.safeParse(document).data ?? {};
  const embedded = data["config.yaml"];
  for (const inner of [...items, ...(typeof embedded === "string" ? parseYaml(embedded) : [])])
    yield* sourcesIn(inner);
  if (
    metadata?.name === "aws-auth" ||
    Object.keys(data).some((key) => /^map(roles|users|accounts)$/i.test(key))
  )
    yield fromConfigMap(data);
  if (server) yield fromAuthenticatorConfig(server, clusterid);
}

/** The file may hold other manifests too, but exactly one set of mappings. */
export function readMappingSource(file: string): MappingSource {
  const [source, ...others] = parseYaml(file).flatMap((document) => [...sourcesIn(document)]);
  if (!source)
    throw new Error(
      "holds neither an aws-auth ConfigMap (data.mapRoles, mapUsers or mapAccounts) nor an authenticator config (server)",
    );
  if (others.length)
    throw new Error("holds several sets of mappings: put each in a file of its own, and list them in order");
  return source;
}

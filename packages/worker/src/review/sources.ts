// Reads an aws-auth ConfigMap or an aws-iam-authenticator config as it is. Upstream drops a faulty entry and
// carries on; here it stops the config from loading, so that nobody is locked out unawares.
import { parseAllDocuments } from "yaml";
import * as z from "zod";
import { accountId } from "../config/fields.ts";
import { templateFault } from "./templates.ts";

/** Every scalar stays text, so that an account id keeps its leading zeros. */
function parseYaml(text: string): unknown[] {
  const documents = parseAllDocuments(text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n"), {
    schema: "failsafe",
    merge: true,
  });
  return documents.map((document) => {
    const [error] = document.errors;
    if (error) throw new Error(`is not YAML: ${error.message.split(":\n")[0]}`);
    return document.toJS();
  });
}

/** Go's decoders ignore the case of keys, so files have both `rolearn` and `roleARN`. */
function fields<Shape extends z.ZodRawShape>(shape: Shape, unknownKeys: "strict" | "strip" = "strip") {
  const lowerKeys = (value: unknown) =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key.toLowerCase(), item]))
      : value;
  return z.preprocess(lowerKeys, unknownKeys === "strict" ? z.object(shape).strict() : z.object(shape));
}

const isBlank = (value: unknown): boolean =>
  value == null || (typeof value === "string" && /^(|~|null|""|''|``)$/.test(value.trim()));

/** In a ConfigMap, each list is itself YAML or JSON inside a string. */
function list<T extends z.ZodType>(item: T) {
  return z.preprocess((value) => {
    const inner = typeof value === "string" && !isBlank(value) ? parseYaml(value)[0] : value;
    return isBlank(inner) ? [] : inner;
  }, z.array(item));
}

const text = z.string().trim();

function names(hasSession: boolean) {
  const name = text.superRefine((value, context) => {
    const fault = templateFault(value, hasSession);
    if (fault) context.addIssue(fault);
  });
  return { username: name.default(""), groups: list(name.min(1)), userid: text.optional() };
}

const sso = fields(
  {
    permissionsetname: text.regex(/^[\w+=,.@-]{1,32}$/),
    accountid: text.pipe(accountId),
    partition: text.optional(),
  },
  "strict",
);
const roleMapping = fields(
  {
    rolearn: text
      .regex(
        /^arn:[\w-]+:(iam::\d{12}:role\/[^*?\s]+|sts::\d{12}:assumed-role\/[^*?\s]+\/[^/*?\s]+)$/i,
        "must be a role's ARN, without wildcards",
      )
      .optional(),
    sso: sso.optional(),
    ...names(true),
  },
  "strict",
).refine(({ rolearn, sso }) => !rolearn !== !sso, "needs exactly one of rolearn and sso");
const userMapping = fields(
  {
    userarn: text.regex(
      /^arn:[\w-]+:(iam::\d{12}:(root|user\/[^*?\s]+)|sts::\d{12}:federated-user\/\S+)$/i,
      "must be a user's ARN, without wildcards",
    ),
    ...names(false),
  },
  "strict",
);

const mappings = fields({
  maproles: list(roleMapping),
  mapusers: list(userMapping),
  mapaccounts: list(text.pipe(accountId)),
  scrubbedaccounts: list(text.pipe(accountId)),
  reservedprefixconfig: list(fields({ backendmode: text, usernameprefixreservelist: list(text.min(1)) })),
});

export type RoleMapping = z.output<typeof roleMapping>;

export interface MappingSource extends z.output<typeof mappings> {
  /** The authenticator's name for where such mappings come from. */
  backend: "EKSConfigMap" | "MountedFile";
  clusterId?: string | undefined;
}

const outline = fields({
  items: z.array(z.unknown()).optional(),
  data: z.record(z.string(), z.unknown()).optional(),
  clusterid: text.optional(),
  server: z.unknown().optional(),
});

function* sourcesIn(document: unknown): Generator<MappingSource> {
  const { items = [], data = {}, clusterid, server } = outline.safeParse(document).data ?? {};
  const embedded = data["config.yaml"];
  for (const inner of [...items, ...(typeof embedded === "string" ? parseYaml(embedded) : [])])
    yield* sourcesIn(inner);
  if (Object.keys(data).some((key) => /^map(roles|users|accounts)$/i.test(key)))
    yield { ...mappings.parse(data), backend: "EKSConfigMap" };
  if (server) yield { ...mappings.parse(server), backend: "MountedFile", clusterId: clusterid };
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

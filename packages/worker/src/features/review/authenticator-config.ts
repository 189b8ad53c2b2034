// The config file of aws-iam-authenticator's server. Each setting is honoured, or refused by name, or listed here
// as one that concerns only that server's own process.
import * as z from "zod";
import { isObject } from "../../kernel/core.ts";
import { accountId, roleArn } from "../../kernel/fields.ts";
import { struct } from "../../kernel/go/struct.ts";
import { looksLikeList } from "./aws-auth.ts";
import { entryLists, joinEntries } from "./entries.ts";
import type { Backend, MappingSource } from "./mapping.ts";
import { asSpelled, configText, spelledAccountId, Unquoted } from "./scalars.ts";

/** Where that server listens, keeps its certificate and finds its cluster, and its own pace for EC2. */
const OF_THE_PROCESS = [
  ...[
    "port",
    "healthPort",
    "address",
    "hostname",
    "stateDir",
    "generateKubeconfig",
    "kubeconfigPregenerated",
  ],
  ...["kubeconfig", "master", "ec2DescribeInstancesQps", "ec2DescribeInstancesBurst"],
].map((key) => key.toLowerCase());

/** `File` and `ConfigMap` are older names. */
const BACKENDS = new Map<string, Backend>([
  ["MountedFile", "MountedFile"],
  ["File", "MountedFile"],
  ["EKSConfigMap", "EKSConfigMap"],
  ["ConfigMap", "EKSConfigMap"],
]);
const NOT_READ = "is not read here: move its mappings into mapRoles and mapUsers, and remove it";

const backend = configText.transform((mode, context) => {
  const known = BACKENDS.get(mode);
  if (known) return known;
  context.addIssue(
    /^(CRD|DynamicFile)$/.test(mode) ? `${mode} ${NOT_READ}` : `${mode} is not a backend's name`,
  );
  return z.NEVER;
});

const isMap = (value: unknown): boolean => isObject(value) && !(value instanceof Unquoted);

/** Viper also takes a list as one text, which it splits at spaces and not at commas. */
function listOrText<T extends z.ZodType>(item: T) {
  const toList = (value: unknown) =>
    Array.isArray(value) || isMap(value) ? value : (`${value}`.match(/[^ \t\n]+/g) ?? []);
  return z.preprocess(toList, z.array(item));
}

const dynamicSetting = z.preprocess(asSpelled, z.string(NOT_READ).regex(/^(false)?$/i, NOT_READ)).optional();
const { roles, users } = entryLists(configText);

const serverFields = {
  maproles: roles,
  mapusers: users,
  mapaccounts: z.array(configText.pipe(accountId)).default([]),
  backendmode: listOrText(backend)
    .refine((modes) => modes.length > 0, "names no backend")
    .optional(),
  partition: configText.optional(),
  scrubbedaccounts: listOrText(spelledAccountId).default([]),
  reservedprefixconfig: z
    .array(
      struct({
        backendmode: configText.pipe(
          z.string().regex(/^(MountedFile|EKSConfigMap|CRD|DynamicFile)$/i, "is not a backend's name"),
        ),
        usernameprefixreservelist: z.array(configText).default([]),
      }),
    )
    .default([]),
  ec2describeinstancesrolearn: configText
    .pipe(z.union([z.literal(""), roleArn], "must be a role's ARN"))
    .optional(),
  sourcearn: configText.optional(),
  dynamicfilepath: dynamicSetting,
  dynamicfileuseridstrict: dynamicSetting,
  dynamicbackendmodepath: dynamicSetting,
};

const configFile = struct({ clusterid: configText.optional(), server: struct(serverFields) });

/** The map under `server`, in whichever spelling has one. */
const serverOf = (document: unknown): unknown =>
  Object.entries(isObject(document) ? document : {}).find(
    ([key, value]) => /^server$/i.test(key) && isMap(value),
  )?.[1];

/** Whether a document is that server's config. */
export const isAuthenticatorConfig = (document: unknown): boolean => serverOf(document) !== undefined;

/** Whether viper would take a key such as `server.backendMode` for a setting. To Go, `İ` in lower case is `i`. */
function isDottedSetting(key: string): boolean {
  const name = key.replaceAll("İ", "i").toLowerCase();
  return name.startsWith("server.") && Object.hasOwn(serverFields, name.slice("server.".length));
}

/**
 * For a document without a `server` map, which is not read. Viper would find a setting under a key with a dot, so that
 * is refused. A `clusterID` alone is common beside aws-auth, and gets a warning.
 */
export function warningsForUnread(document: unknown): string[] {
  const keys = isObject(document) ? Object.keys(document) : [];
  const dotted = keys.find(isDottedSetting);
  if (dotted) throw new Error(`${dotted} is not read at the top level: put it under server`);
  const hasId = keys.some((key) => key.toLowerCase() === "clusterid");
  return hasId ? ["a document with a clusterID has no server map, so it is not read"] : [];
}

function ensureNothingIsDropped(document: object): void {
  const unknown = Object.keys(serverOf(document) as object).find(
    (key) => !Object.hasOwn(serverFields, key.toLowerCase()) && !OF_THE_PROCESS.includes(key.toLowerCase()),
  );
  if (unknown !== undefined) throw new Error(`server.${unknown} is no setting of aws-iam-authenticator`);
  const misplaced = Object.keys(document).find(
    (key) => looksLikeList(key) || /^server\./i.test(key) || Object.hasOwn(serverFields, key.toLowerCase()),
  );
  if (misplaced) throw new Error(`${misplaced} is not read at the top level: put it under server`);
}

/** Its mappings, and the settings that bear on the other files' too. */
export function readAuthenticatorConfig(document: unknown): MappingSource {
  ensureNothingIsDropped(document as object);
  const { clusterid, server } = configFile.parse(document);
  const { entries, warnings } = joinEntries(server.mapusers, server.maproles);
  for (const { backendmode, unknownKeys } of server.reservedprefixconfig) {
    for (const key of unknownKeys)
      warnings.push(`the reservedPrefixConfig of ${backendmode} has the key ${key}, which has no effect`);
  }
  if (server.sourcearn) warnings.push("server.sourceARN is not sent to STS");

  // The file's own entries count only if its server would read them.
  const inUse = server.backendmode?.includes("MountedFile") ?? true;
  if (!inUse && entries.length + server.mapaccounts.length > 0)
    warnings.push("its own mappings have no effect, since backendMode does not list MountedFile");

  const reservedFor = (mode: Backend) =>
    server.reservedprefixconfig
      .filter(({ backendmode }) => backendmode.toLowerCase() === mode.toLowerCase())
      .flatMap(({ usernameprefixreservelist }) => usernameprefixreservelist.filter(Boolean));

  return {
    backend: "MountedFile",
    entries: inUse ? entries : [],
    accounts: inUse ? server.mapaccounts : [],
    warnings,
    settings: {
      clusterId: clusterid,
      partition: server.partition,
      backends: server.backendmode,
      scrubbedAccounts: server.scrubbedaccounts,
      reservedPrefixes: {
        MountedFile: reservedFor("MountedFile"),
        EKSConfigMap: reservedFor("EKSConfigMap"),
      },
      describeRoleArn: server.ec2describeinstancesrolearn || undefined,
    },
  };
}

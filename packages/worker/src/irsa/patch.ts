import * as z from "zod";
import type { IrsaCluster } from "./schema.ts";

const VOLUME = "aws-iam-token";
const MOUNT_PATH = "/var/run/secrets/eks.amazonaws.com/serviceaccount";

const container = z.object({
  env: z.array(z.object({ name: z.string() })).nullish(),
  volumeMounts: z.array(z.object({ mountPath: z.string() })).nullish(),
});

const projection = z.object({ serviceAccountToken: z.object({ path: z.string() }).nullish() });
const volume = z.object({
  name: z.string(),
  projected: z.object({ sources: z.array(projection).nullish() }).nullish(),
});

export const pod = z.object({
  spec: z.object({
    serviceAccountName: z.string().optional(),
    containers: z.array(container),
    initContainers: z.array(container).nullish(),
    volumes: z.array(volume).nullish(),
  }),
});

interface Addition {
  op: "add";
  path: string;
  value: unknown;
}

/** JSON Patch can append to a list only if the list exists. */
function append(path: string, existing: unknown[] | null | undefined, items: object[]): Addition[] {
  if (existing) return items.map((value) => ({ op: "add", path: `${path}/-`, value }));
  return items.length ? [{ op: "add", path, value: items }] : [];
}

function patchContainer(
  path: string,
  { env, volumeMounts }: z.output<typeof container>,
  { roleArn, region, tokenPath }: Record<"roleArn" | "region" | "tokenPath", string>,
): Addition[] {
  const isSet = new Set(env?.map(({ name }) => name));
  // SDKs differ on which of the two wins, so adding one could override the other.
  const hasRegion = isSet.has("AWS_REGION") || isSet.has("AWS_DEFAULT_REGION");
  const variables = Object.entries({
    AWS_ROLE_ARN: roleArn,
    AWS_WEB_IDENTITY_TOKEN_FILE: `${MOUNT_PATH}/${tokenPath}`,
    ...(!hasRegion && { AWS_REGION: region, AWS_DEFAULT_REGION: region }),
    AWS_STS_REGIONAL_ENDPOINTS: "regional",
  }).flatMap(([name, value]) => (isSet.has(name) ? [] : { name, value }));

  const isMounted = volumeMounts?.some(({ mountPath }) => mountPath.replace(/\/$/, "") === MOUNT_PATH);
  const mounts = isMounted ? [] : [{ name: VOLUME, mountPath: MOUNT_PATH, readOnly: true }];
  return [...append(`${path}/env`, env, variables), ...append(`${path}/volumeMounts`, volumeMounts, mounts)];
}

/** What a pod still lacks to assume the role. Empty once it has been applied. */
export function patchPod({ spec }: z.output<typeof pod>, roleArn: string, cluster: IrsaCluster): Addition[] {
  const serviceAccountToken = {
    audience: cluster.audience,
    expirationSeconds: cluster.tokenExpirationSeconds,
    path: "token",
  };
  const own = spec.volumes?.find(({ name }) => name === VOLUME);
  const tokenPath =
    own?.projected?.sources?.find((source) => source.serviceAccountToken)?.serviceAccountToken?.path ??
    "token";
  return [
    ...append(
      "/spec/volumes",
      spec.volumes,
      own ? [] : [{ name: VOLUME, projected: { sources: [{ serviceAccountToken }] } }],
    ),
    ...(["initContainers", "containers"] as const).flatMap((list) =>
      (spec[list] ?? []).flatMap((item, index) =>
        patchContainer(`/spec/${list}/${index}`, item, { roleArn, region: cluster.region, tokenPath }),
      ),
    ),
  ];
}

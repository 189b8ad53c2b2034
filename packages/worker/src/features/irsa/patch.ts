// The JSON Patch that gives a pod its role. It follows pkg/handler of aws/amazon-eks-pod-identity-webhook.
import type { Container, Pod } from "./pod.ts";

/** What one pod is to get, once its own, its ServiceAccount's and its cluster's settings are merged. */
export interface Grant {
  roleArn: string;
  audience: string;
  tokenExpirationSeconds: number;
  regionalSts: boolean;
  region: string | undefined;
  endpointUrl: string | undefined;
  tokenMountPath: string;
  skipContainers: string[];
}

interface Addition {
  op: "add";
  path: string;
  value: unknown;
}

interface TokenVolume {
  name: string;
  /** The token's file within the volume. */
  path: string;
  exists: boolean;
}

/** JSON Patch can append to a list only if the list exists. */
function append(path: string, existing: unknown[] | null | undefined, items: object[]): Addition[] {
  if (existing) return items.map((value) => ({ op: "add", path: `${path}/-`, value }));
  return items.length ? [{ op: "add", path, value: items }] : [];
}

/**
 * The volume is mounted into every container, so one that the pod brings is used only if it holds a token and
 * nothing else. If the pod has put anything else under the usual name, the token gets the next free one. A volume under
 * such a name is used only if it is what an earlier call would have added, since it may hold a token for somebody else.
 */
function findTokenVolume({ volumes }: Pod["spec"], { audience }: Grant): TokenVolume {
  const byName = new Map(volumes?.map((volume) => [volume.name, volume]));
  for (let number = 0; ; number++) {
    const name = number ? `aws-iam-token-${number}` : "aws-iam-token";
    if (!byName.has(name)) return { name, path: "token", exists: false };
    const [source, ...others] = byName.get(name)?.projected?.sources ?? [];
    const token = others.length === 0 && source?.serviceAccountToken;
    if (token && (number === 0 || (token.path === "token" && token.audience === audience)))
      return { name, path: token.path, exists: true };
  }
}

function tokenFileOf({ nodeSelector }: Pod["spec"], path: string): string {
  const systems = [nodeSelector?.["kubernetes.io/os"], nodeSelector?.["beta.kubernetes.io/os"]];
  return systems.includes("windows") ? `C:${path.replaceAll("/", "\\")}` : path;
}

function patchContainer(
  path: string,
  { env, volumeMounts }: Container,
  grant: Grant,
  token: { volume: string; file: string },
): Addition[] {
  const names = new Set(env?.map(({ name }) => name));
  // A container that sets one variable of a pair gets neither, since half of ours could override its choice.
  const hasRole = names.has("AWS_ROLE_ARN") || names.has("AWS_WEB_IDENTITY_TOKEN_FILE");
  const hasRegion = names.has("AWS_REGION") || names.has("AWS_DEFAULT_REGION");
  const hasSts = names.has("AWS_STS_REGIONAL_ENDPOINTS");
  const lacksEndpoint = grant.endpointUrl && !names.has("AWS_ENDPOINT_URL");
  if (hasRole && hasRegion && hasSts && !lacksEndpoint) return [];

  const variables = Object.entries({
    ...(!hasRole && { AWS_ROLE_ARN: grant.roleArn, AWS_WEB_IDENTITY_TOKEN_FILE: token.file }),
    ...(!hasRegion && grant.region && { AWS_REGION: grant.region, AWS_DEFAULT_REGION: grant.region }),
    ...(!hasSts && grant.regionalSts && { AWS_STS_REGIONAL_ENDPOINTS: "regional" }),
    ...(lacksEndpoint && { AWS_ENDPOINT_URL: grant.endpointUrl }),
  }).map(([name, value]) => ({ name, value }));

  // The API server refuses a container with two mounts at one path. With a final slash, one would hide the other.
  const isMounted = volumeMounts?.some(
    ({ name, mountPath }) => name === token.volume || mountPath.replace(/\/$/, "") === grant.tokenMountPath,
  );
  const mounts = isMounted ? [] : [{ name: token.volume, mountPath: grant.tokenMountPath, readOnly: true }];
  return [...append(`${path}/env`, env, variables), ...append(`${path}/volumeMounts`, volumeMounts, mounts)];
}

/** What a pod still lacks to assume the role. Empty once it has been applied. */
export function patchPod({ spec }: Pod, grant: Grant): Addition[] {
  const patch: Addition[] = [];
  // The API server refuses a projected token in a pod that names no ServiceAccount.
  if (!spec.serviceAccountName) patch.push({ op: "add", path: "/spec/serviceAccountName", value: "default" });

  const volume = findTokenVolume(spec, grant);
  if (!volume.exists) {
    const serviceAccountToken = {
      audience: grant.audience || undefined,
      expirationSeconds: grant.tokenExpirationSeconds,
      path: volume.path,
    };
    const added = { name: volume.name, projected: { sources: [{ serviceAccountToken }] } };
    patch.push(...append("/spec/volumes", spec.volumes, [added]));
  }

  const token = { volume: volume.name, file: tokenFileOf(spec, `${grant.tokenMountPath}/${volume.path}`) };
  const skipped = new Set(grant.skipContainers);
  for (const list of ["initContainers", "containers"] as const) {
    for (const [index, item] of (spec[list] ?? []).entries()) {
      if (!skipped.has(item.name.toLowerCase()))
        patch.push(...patchContainer(`/spec/${list}/${index}`, item, grant, token));
    }
  }
  return patch;
}

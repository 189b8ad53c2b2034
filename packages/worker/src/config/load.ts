import { listIssues, WorkerError } from "../errors.ts";
import type { Profile } from "../vending/schema.ts";
import { type Config, configSchema } from "./schema.ts";

/** Whether some instance gets the same role from both. */
function overlap(a: Profile, b: Profile): boolean {
  const share = (field: "accounts" | "regions") => a[field].some((item) => b[field].includes(item));
  const tagsExclude = Object.entries(a.requireTags).some(
    ([key, value]) => Object.hasOwn(b.requireTags, key) && b.requireTags[key] !== value,
  );
  return a.roleArn === b.roleArn && share("accounts") && share("regions") && !tagsExclude;
}

/** What one part of the config says about another. */
function* crossCheck(config: Config): Generator<string> {
  const keyOwners = new Map<string, string>();
  for (const [name, { grants, apiKeys }] of config.callers) {
    for (const section of ["clusters", "aembit", "irsa", "profiles"] as const) {
      for (const resource of grants[section].keys()) {
        if (!config[section].has(resource))
          yield `callers.${name}.grants.${section}.${resource}: is not under ${section}`;
      }
    }
    for (const [cluster, actions] of grants.clusters) {
      if (actions.includes("authenticate") && !config.clusters.get(cluster)?.review) {
        yield `callers.${name}.grants.clusters.${cluster}: authenticate needs clusters.${cluster}.review`;
      }
    }
    for (const [client, actions] of grants.aembit) {
      if (actions.includes("token") && !config.aembit.get(client)?.baseUrl) {
        yield `callers.${name}.grants.aembit.${client}: token needs aembit.${client}.baseUrl`;
      }
    }
    for (const hash of apiKeys) {
      if (keyOwners.has(hash)) yield `callers.${name}.apiKeys: holds a key of callers.${keyOwners.get(hash)}`;
      keyOwners.set(hash, name);
    }
  }

  for (const [name, { clusterId = name, review }] of config.clusters) {
    const other = review?.mappings.find(
      (source) => source.clusterId && source.clusterId !== clusterId,
    )?.clusterId;
    if (other)
      yield `clusters.${name}.clusterId: must be "${other}", the clusterID of its authenticator config`;
  }

  const { keyless } = config;
  if ((keyless || config.irsa.size) && !config.publicUrl) yield "publicUrl: is needed for keyless and irsa";
  if (keyless && config.irsa.has(keyless.issuer))
    yield `irsa.${keyless.issuer}: has the name of keyless.issuer, so that cluster could pass for the Worker`;

  for (const [name, profile] of config.profiles) {
    const { regions, durationSeconds } = profile;
    for (const [other, strict] of config.profiles) {
      if (profile.allowReplayableDocuments && !strict.allowReplayableDocuments && overlap(profile, strict)) {
        yield `profiles.${name}: gives the role of ${other} to the same instances without a nonce. Tell them apart with requireTags`;
      }
    }
    for (const region of regions.filter((listed) => !config.instances.certificates.has(listed))) {
      yield `profiles.${name}.regions: ${region} has no certificate under instances.certificates`;
    }
    if (keyless && durationSeconds > 3600)
      yield `profiles.${name}.durationSeconds: must be at most 3600 with keyless, since one role assumes another`;
  }
}

/** Throws with every fault and its path. */
export function loadConfig(input: unknown): Config {
  const parsed = configSchema.safeParse(input);
  const faults = parsed.success ? [...crossCheck(parsed.data)] : listIssues(parsed.error);
  if (!parsed.success || faults.length) throw new WorkerError("invalid_config", faults.join("\n"));
  return parsed.data;
}

import { type Environment, variable } from "../credentials/env.ts";
import type { StsOptions } from "../credentials/sts-call.ts";
import { SigV4Error } from "../errors.ts";
import { expandHome, readOptionalFile } from "./files.ts";
import { parseIni, type Section } from "./ini.ts";

export interface ProfileOptions {
  /** Default: `process.env`. */
  env?: Environment | undefined;
  /** Default: `AWS_PROFILE`, or `default`. */
  profile?: string | undefined;
}

export interface Profile {
  name: string;
  /** Both files' settings. Those of the credentials file win. */
  settings: Section;
  /** Keys and their session token must come from one file. */
  inConfig: Section | undefined;
  inCredentials: Section | undefined;
}

export interface SharedConfig {
  env: Environment;
  /** The profile that the options or the environment select, unless that is a `default` that is not there. */
  selected: Profile | undefined;
  /** Throws if there is no such profile. */
  get(name: string): Profile;
  whyMissing(name: string): string;
  /** Changes whenever any setting does. It holds the secrets, so hash it. */
  fingerprint: unknown;
}

/** As for the AWS CLI, a path may hold variables, and a file that cannot be opened is no file. */
async function readSharedFile(env: Environment, name: string, fallback: string) {
  const expanded = (variable(env, name) ?? fallback).replace(
    /\$\{?(\w+)\}?/g,
    (whole, other: string) => variable(env, other) ?? whole,
  );
  const path = expandHome(expanded, env);
  try {
    return { path, sections: parseIni((await readOptionalFile(path)) ?? "", path) };
  } catch (error) {
    const cause = /\((EACCES|EPERM|EISDIR)\)$/.exec((error as Error).message)?.[1];
    if (!cause) throw error;
    return { path: `${path} (unreadable: ${cause})`, sections: new Map<string, Section>() };
  }
}

/** One file's settings for a profile. Python's parser lets every section inherit from `[DEFAULT]`. */
function merged(file: Map<string, Section>, isOurs: (title: string) => boolean): Section | undefined {
  const own = [...file].filter(([title]) => isOurs(title)).flatMap(([, section]) => [...section]);
  return [...file.keys()].some(isOurs) ? new Map([...(file.get("DEFAULT") ?? []), ...own]) : undefined;
}

const profileName = (title: string): string | undefined => /^profile (["']?)(.+)\1$/i.exec(title)?.[2];

export async function loadSharedConfig({
  env = process.env,
  profile,
}: ProfileOptions): Promise<SharedConfig> {
  const [{ path: configPath, sections: config }, { path: credentialsPath, sections: credentials }] =
    await Promise.all([
      readSharedFile(env, "AWS_CONFIG_FILE", "~/.aws/config"),
      readSharedFile(env, "AWS_SHARED_CREDENTIALS_FILE", "~/.aws/credentials"),
    ]);

  function find(name: string): Profile | undefined {
    const inConfig = merged(config, (title) => (title === "default" ? title : profileName(title)) === name);
    const inCredentials = merged(credentials, (title) => title === name);
    if (!inConfig && !inCredentials) return undefined;
    return {
      name,
      inConfig,
      inCredentials,
      settings: new Map([...(inConfig ?? []), ...(inCredentials ?? [])]),
    };
  }

  function whyMissing(name: string): string {
    const similar = [...config.keys(), ...credentials.keys()].find(
      (title) => (profileName(title) ?? title).toLowerCase() === name.toLowerCase(),
    );
    const hint = similar
      ? `. There is [${similar}], but letter case counts, and the title is [profile NAME] in the first file and [NAME] in the second`
      : "";
    return `profile "${name}" is in neither ${configPath} nor ${credentialsPath}${hint}`;
  }

  function get(name: string): Profile {
    const found = find(name);
    if (!found) throw new SigV4Error("invalid_config", whyMissing(name));
    return found;
  }

  const name = profile ?? variable(env, "AWS_PROFILE") ?? variable(env, "AWS_DEFAULT_PROFILE") ?? "default";
  return {
    env,
    selected: name === "default" && !profile ? find(name) : get(name),
    get,
    whyMissing,
    fingerprint: [...config, ...credentials].map(([title, section]) => [title, ...section]),
  };
}

/** A variable, or else the selected profile's setting of the same meaning. */
export function setting(
  { env, selected }: Pick<SharedConfig, "env" | "selected">,
  name: string,
  key: string,
): string | undefined {
  return variable(env, name) ?? selected?.settings.get(key);
}

export function configuredRegion(config: SharedConfig): string | undefined {
  return variable(config.env, "AWS_REGION") ?? setting(config, "AWS_DEFAULT_REGION", "region");
}

/** Where STS is, as the AWS CLI would have it. What `given` sets comes first. */
export function stsOptions(
  config: SharedConfig,
  given: { [K in keyof StsOptions]?: StsOptions[K] | undefined },
): StsOptions {
  const isOn = (name: string, key: string) => setting(config, name, key)?.toLowerCase() === "true";
  return {
    ...given,
    region: (given.region ?? configuredRegion(config) ?? "us-east-1").replace(/^aws-global$/, "us-east-1"),
    endpoint:
      given.endpoint ??
      variable(config.env, "AWS_ENDPOINT_URL_STS") ??
      setting(config, "AWS_ENDPOINT_URL", "endpoint_url"),
    fips: given.fips ?? isOn("AWS_USE_FIPS_ENDPOINT", "use_fips_endpoint"),
    dualStack: given.dualStack ?? isOn("AWS_USE_DUALSTACK_ENDPOINT", "use_dualstack_endpoint"),
  };
}

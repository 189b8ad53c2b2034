import { fromContainer } from "../credentials/container.ts";
import { type Environment, fromEnv } from "../credentials/env.ts";
import { notFound, type Provider, type RefreshOptions, withRefresh } from "../credentials/provider.ts";
import { fromAssumeRole, fromWebIdentity } from "../credentials/sts.ts";
import type { StsOptions } from "../credentials/sts-call.ts";
import { check, SigV4Error } from "../errors.ts";
import { checkCredentials } from "../sigv4/signer.ts";
import { expandHome, readTextFile } from "./files.ts";
import { fromInstanceMetadata } from "./imds.ts";
import type { Section } from "./ini.ts";
import { runCredentialProcess } from "./process.ts";
import {
  type Profile,
  type ProfileOptions,
  type SharedConfig,
  setting,
  stsOptions,
} from "./shared-config.ts";

export interface DefaultChainOptions extends ProfileOptions, Omit<StsOptions, "region">, RefreshOptions {
  /** Whose STS to call. Default: `AWS_REGION`, `AWS_DEFAULT_REGION`, the profile's, or us-east-1. */
  region?: string | undefined;
}

export function containerProvider({ env }: SharedConfig, options: DefaultChainOptions): Provider {
  return fromContainer(env, { ...options, readFile: readTextFile });
}

/** What only the AWS CLI can do, it can also hand over. */
function needsAwsCli({ name }: Profile, feature: string, where: string): SigV4Error {
  const profile = /^[\w.@+-]+$/.test(name) ? name : `'${name.replaceAll("'", `'"'"'`)}'`;
  const line = `credential_process = aws configure export-credentials --profile ${profile} --format process`;
  return new SigV4Error(
    "invalid_config",
    `profile "${name}" uses ${feature}, which needs the AWS CLI. Add this line to ${where}:\n  ${line}`,
  );
}

const hasKeys = (section?: Section): section is Section =>
  !!section && (section.has("aws_access_key_id") || section.has("aws_secret_access_key"));

function staticKeys(name: string, section: Section): Provider {
  const accessKeyId = section.get("aws_access_key_id");
  const secretAccessKey = section.get("aws_secret_access_key");
  check(
    accessKeyId && secretAccessKey,
    "invalid_config",
    `profile "${name}" needs both aws_access_key_id and aws_secret_access_key, in one file`,
  );
  const sessionToken = section.get("aws_session_token") ?? section.get("aws_security_token");
  return async () =>
    checkCredentials({ accessKeyId, secretAccessKey, ...(sessionToken && { sessionToken }) });
}

/** Whether the profile assumes its role with other credentials, and not with a token. */
export function assumesRole(profile: Profile | undefined): boolean {
  return !!profile?.settings.has("role_arn") && !profile.settings.has("web_identity_token_file");
}

/** Each setting is a variable or else the profile's, as in botocore. Gives `undefined` without a token file. */
export function tokenFileProvider(
  profile: Profile | undefined,
  config: SharedConfig,
  options: DefaultChainOptions,
  env: Environment,
): Provider | undefined {
  const source = { env, selected: profile };
  const file = setting(source, "AWS_WEB_IDENTITY_TOKEN_FILE", "web_identity_token_file");
  if (!file) return undefined;
  const roleArn = setting(source, "AWS_ROLE_ARN", "role_arn");
  check(roleArn, "invalid_config", "a web identity token file is set without AWS_ROLE_ARN or role_arn");
  const sessionName = setting(source, "AWS_ROLE_SESSION_NAME", "role_session_name");
  const token = () => readTextFile(expandHome(file, config.env));
  return fromWebIdentity({
    ...stsOptions(config, options),
    roleArn,
    sessionName,
    durationSeconds: profile && durationOf(profile),
    token,
  });
}

function durationOf({ name, settings }: Profile): number | undefined {
  const text = settings.get("duration_seconds");
  check(/^\d*$/.test(text ?? ""), "invalid_config", `profile "${name}": duration_seconds must be a number`);
  return text ? Number(text) : undefined;
}

function sourceOfRole(
  profile: Profile,
  config: SharedConfig,
  options: DefaultChainOptions,
  visited: string[],
): Provider {
  const { name, settings } = profile;
  const sourceName = settings.get("source_profile");
  const credentialSource = settings.get("credential_source");
  check(
    !sourceName !== !credentialSource,
    "invalid_config",
    `profile "${name}" has role_arn, so it needs exactly one of source_profile, credential_source and web_identity_token_file`,
  );
  if (!sourceName) {
    const provider = new Map([
      ["environment", fromEnv(config.env)],
      ["ec2instancemetadata", fromInstanceMetadata(options)],
      ["ecscontainer", containerProvider(config, options)],
    ]).get(`${credentialSource}`.toLowerCase());
    check(
      provider,
      "invalid_config",
      `profile "${name}": credential_source must be Environment, Ec2InstanceMetadata or EcsContainer`,
    );
    return provider;
  }

  // A source's own keys come before its role, which lets a profile be its own source.
  const source = config.get(sourceName);
  if (hasKeys(source.settings)) return providerWithoutRole(source, config, options);
  const path = [...visited, name];
  check(
    !path.includes(sourceName),
    "invalid_config",
    `source_profile goes round in a circle: ${[...path, sourceName].join(" → ")}`,
  );
  check(path.length < 10, "invalid_config", "source_profile links over 10 profiles");
  return profileProvider(source, config, options, path);
}

function roleProvider(
  profile: Profile,
  config: SharedConfig,
  options: DefaultChainOptions,
  visited: string[],
): Provider {
  const { name, settings } = profile;
  if (settings.has("mfa_serial")) throw needsAwsCli(profile, "MFA", "a new profile, and use that one");
  const source = sourceOfRole(profile, config, options, visited);
  // A role whose source is missing must not fall through to some other identity.
  const credentials = () =>
    source().catch((error) => {
      const isMissing = error instanceof SigV4Error && error.code === "credentials_not_found";
      throw isMissing
        ? new SigV4Error("invalid_config", `profile "${name}" has no source for its role: ${error.message}`)
        : error;
    });
  return fromAssumeRole({
    ...stsOptions(config, options),
    credentials,
    roleArn: settings.get("role_arn") ?? "",
    sessionName: settings.get("role_session_name"),
    externalId: settings.get("external_id"),
    durationSeconds: durationOf(profile),
  });
}

function providerWithoutRole(profile: Profile, config: SharedConfig, options: DefaultChainOptions): Provider {
  const { name, settings, inConfig, inCredentials } = profile;
  const webIdentity = tokenFileProvider(profile, config, options, {});
  if (webIdentity) return webIdentity;

  const command = settings.get("credential_process");
  const usesSso = settings.has("sso_account_id") || settings.has("sso_role_name");
  // The AWS CLI tries SSO before a process, so the line may go into the same profile.
  if (usesSso && !command) throw needsAwsCli(profile, "SSO", "the profile");
  if (hasKeys(inCredentials) && !usesSso) return staticKeys(name, inCredentials);
  if (command) return withRefresh(() => runCredentialProcess(command, config.env), options);
  if (settings.has("login_session")) throw needsAwsCli(profile, "aws login", "the profile");
  if (hasKeys(inConfig)) return staticKeys(name, inConfig);
  if (settings.has("sso_session") || settings.has("sso_start_url"))
    throw needsAwsCli(profile, "SSO", "the profile");
  return () => Promise.reject(notFound(`shared files: profile "${name}" has no credentials`));
}

/** A profile's credentials, from the first of its settings in botocore's order. */
export function profileProvider(
  profile: Profile,
  config: SharedConfig,
  options: DefaultChainOptions,
  visited: string[] = [],
): Provider {
  return assumesRole(profile)
    ? roleProvider(profile, config, options, visited)
    : providerWithoutRole(profile, config, options);
}

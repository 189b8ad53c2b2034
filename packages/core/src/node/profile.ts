import { fromContainer } from "../credentials/container.ts";
import { fromEnv } from "../credentials/env.ts";
import { notFound, type Provider, type RefreshOptions, withRefresh } from "../credentials/provider.ts";
import { fromAssumeRole, fromWebIdentity } from "../credentials/sts.ts";
import type { StsOptions } from "../credentials/sts-call.ts";
import { check, SigV4Error } from "../errors.ts";
import { checkCredentials } from "../sigv4/signer.ts";
import { expandHome, readTextFile } from "./files.ts";
import { fromInstanceMetadata } from "./imds.ts";
import { runCredentialProcess } from "./process.ts";
import { type Profile, type ProfileOptions, type SharedConfig, stsOptions } from "./shared-config.ts";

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

function staticKeys({ name, settings }: Profile): Provider {
  const accessKeyId = settings.get("aws_access_key_id");
  const secretAccessKey = settings.get("aws_secret_access_key");
  check(
    accessKeyId && secretAccessKey,
    "invalid_config",
    `profile "${name}" needs both aws_access_key_id and aws_secret_access_key`,
  );
  const sessionToken = settings.get("aws_session_token") ?? settings.get("aws_security_token");
  return async () =>
    checkCredentials({ accessKeyId, secretAccessKey, ...(sessionToken && { sessionToken }) });
}

const hasKeys = ({ settings }: Profile): boolean =>
  settings.has("aws_access_key_id") || settings.has("aws_secret_access_key");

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
  if (hasKeys(source)) return staticKeys(source);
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
  roleArn: string,
  profile: Profile,
  config: SharedConfig,
  options: DefaultChainOptions,
  visited: string[],
): Provider {
  const { name, settings } = profile;
  if (settings.has("mfa_serial")) throw needsAwsCli(profile, "MFA", "a new profile, and use that one");
  const duration = settings.get("duration_seconds");
  const session = {
    ...stsOptions(config, options),
    roleArn,
    sessionName: settings.get("role_session_name"),
    durationSeconds: duration === undefined ? undefined : Number(duration),
  };
  const tokenFile = settings.get("web_identity_token_file");
  if (tokenFile)
    return fromWebIdentity({ ...session, token: () => readTextFile(expandHome(tokenFile, config.env)) });

  const source = sourceOfRole(profile, config, options, visited);
  // A role whose source is missing must not fall through to some other identity.
  const credentials = () =>
    source().catch((error) => {
      const isMissing = error instanceof SigV4Error && error.code === "credentials_not_found";
      throw isMissing
        ? new SigV4Error("invalid_config", `profile "${name}" has no source for its role: ${error.message}`)
        : error;
    });
  return fromAssumeRole({ ...session, credentials, externalId: settings.get("external_id") });
}

/** A profile's credentials, from the first of its settings in botocore's order. */
export function profileProvider(
  profile: Profile,
  config: SharedConfig,
  options: DefaultChainOptions,
  visited: string[] = [],
): Provider {
  const { name, settings } = profile;
  const roleArn = settings.get("role_arn");
  if (roleArn) return roleProvider(roleArn, profile, config, options, visited);

  const command = settings.get("credential_process");
  const usesSso = ["sso_session", "sso_start_url", "sso_role_name"].some((key) => settings.has(key));
  // The AWS CLI tries SSO before a process, so the line may go into the same profile.
  if (usesSso && !command) throw needsAwsCli(profile, "SSO", "the profile");
  if (profile.keysInCredentialsFile && !usesSso) return staticKeys(profile);
  if (command) return withRefresh(() => runCredentialProcess(command, config.env), options);
  if (settings.has("login_session")) throw needsAwsCli(profile, "aws login", "the profile");
  if (hasKeys(profile)) return staticKeys(profile);
  return () => Promise.reject(notFound(`shared files: profile "${name}" has no credentials`));
}

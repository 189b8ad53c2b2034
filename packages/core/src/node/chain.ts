import { fromEnv } from "../credentials/env.ts";
import { fromChain, notFound, type Provider } from "../credentials/provider.ts";
import { fromInstanceMetadata } from "./imds.ts";
import {
  assumesRole,
  containerProvider,
  type DefaultChainOptions,
  profileProvider,
  tokenFileProvider,
} from "./profile.ts";
import { loadSharedConfig, type SharedConfig } from "./shared-config.ts";

/** Builds a provider on first use, so that a source that is never reached cannot fail. */
function lazy(build: () => Provider | Promise<Provider>): Provider {
  let provider: Promise<Provider> | undefined;
  return async () => {
    provider ??= Promise.resolve().then(build);
    const built = await provider.catch((error) => {
      provider = undefined;
      throw error;
    });
    return built();
  };
}

function selectedProfile(config: SharedConfig, options: DefaultChainOptions): Provider {
  if (!config.selected) throw notFound(`shared files: ${config.whyMissing("default")}`);
  return profileProvider(config.selected, config, options);
}

function selectedTokenFile(config: SharedConfig, options: DefaultChainOptions): Provider {
  const provider = tokenFileProvider(config.selected, config, options, config.env);
  if (!provider) throw notFound("web identity: AWS_WEB_IDENTITY_TOKEN_FILE is not set");
  return provider;
}

/** Credentials from a profile of the shared config and credentials files. */
export function fromProfile(options: DefaultChainOptions = {}): Provider {
  return lazy(async () => selectedProfile(await loadSharedConfig(options), options));
}

/** Credentials from `AWS_WEB_IDENTITY_TOKEN_FILE` and `AWS_ROLE_ARN`, as IRSA sets them. */
export function fromTokenFile(options: DefaultChainOptions = {}): Provider {
  return lazy(async () => selectedTokenFile(await loadSharedConfig(options), options));
}

/** The default chain, over shared files that have been read. */
export function defaultChain(config: SharedConfig, options: DefaultChainOptions): Provider {
  const shared = lazy(() => selectedProfile(config, options));
  const tokenFile = lazy(() => selectedTokenFile(config, options));
  const local = assumesRole(config.selected) ? [shared, tokenFile] : [tokenFile, shared];
  return fromChain(
    ...(options.profile ? [shared] : [fromEnv(config.env), ...local]),
    containerProvider(config, options),
    fromInstanceMetadata(options),
  );
}

/**
 * Looks where the AWS CLI looks, in its order: the environment's keys, a profile's role, the token file, the
 * rest of the profile, the container endpoint and IMDSv2. Naming a `profile` skips the environment and the token file.
 */
export function fromDefaultChain(options: DefaultChainOptions = {}): Provider {
  return lazy(async () => defaultChain(await loadSharedConfig(options), options));
}

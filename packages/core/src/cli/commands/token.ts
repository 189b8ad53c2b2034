import { variable } from "../../credentials/env.ts";
import { fromAssumeRole } from "../../credentials/sts.ts";
import { callSts } from "../../credentials/sts-call.ts";
import { configuredRegion, type SharedConfig } from "../../node/shared-config.ts";
import type { Credentials } from "../../sigv4/types.ts";
import { elementText } from "../../xml.ts";
import { AUTHENTICATOR_FLAGS, clusterId } from "../authenticator.ts";
import { readConfigFile } from "../authenticator-config.ts";
import { type Command, command, UsageError, type Values } from "../command.ts";
import { answerKubectl, mintToken } from "../exec-plugin.ts";
import { readBoolean } from "../flags.ts";
import { goChain } from "../go-chain.ts";
import { IDENTITY_FLAGS, type Identity, readContext } from "../identity.ts";
import { withTokenCache } from "../token-cache.ts";

const FLAGS = {
  ...AUTHENTICATOR_FLAGS,
  role: { short: "r", value: "ARN", help: "Assume this role first. Default: DEFAULT_ROLE" },
  "external-id": { short: "e", value: "ID", help: "The external id for that role" },
  "session-name": { short: "s", value: "NAME", help: "The session name for that role" },
  "forward-session-name": { help: "Keep the current session name in that role" },
  "token-only": { help: "Print the token without the ExecCredential around it" },
  cache: { help: "Keep temporary credentials on disk between runs" },
  ...IDENTITY_FLAGS,
} as const;

type Given = Values<typeof FLAGS>;

/** The flags that the config file can stand in for. Its keys are their names without the dashes. */
const TEXT_IN_FILE = ["role", "external-id", "session-name", "region"];
const SWITCHES_IN_FILE = ["forward-session-name", "token-only", "cache"];

/**
 * Settles each setting in the authenticator's order: its flag, even an empty one, then its variable, then the
 * config file. What is then empty or off is left out. The names of `--cache`'s files depend on the result.
 */
function withConfigFile(flags: Given, file: Map<string, string>): Given {
  const hasDefaultRole = !!variable(process.env, "DEFAULT_ROLE");
  if (hasDefaultRole) file.delete("role");

  const inFile = (name: string) => file.get(name.replaceAll("-", ""));
  const values: Record<string, string | boolean | undefined> = { ...flags };
  for (const name of TEXT_IN_FILE) values[name] ??= inFile(name);
  for (const name of SWITCHES_IN_FILE) values[name] ??= readBoolean(inFile(name));

  // An empty --role stays where it has DEFAULT_ROLE to turn off.
  const turnsOffDefault = (name: string) => name === "role" && flags.role === "" && hasDefaultRole;
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => value || turnsOffDefault(name)));
}

async function authenticatorIdentity(
  values: Values<typeof IDENTITY_FLAGS>,
): Promise<Identity & { config: SharedConfig }> {
  const context = await readContext(values, "go");
  const { config, sts } = context;
  // The authenticator applies --region after it has set up the profile's own calls.
  const options = { ...context.options, region: configuredRegion(config) ?? sts.region };
  return { config, sts, credentials: goChain({ ...context, options }) };
}

async function ownSessionName({ sts, credentials }: Identity): Promise<string | undefined> {
  const identity = await callSts("GetCallerIdentity", () => ({}), sts, credentials);
  // A role's UserId is its id and its session name, with a colon between.
  return elementText(identity, "UserId")?.split(":")[1];
}

/** The caller's own credentials, or those of the role that a flag, the variable or the config file names. */
async function signingCredentials(own: Identity, values: Given): Promise<Credentials> {
  const roleArn = values.role ?? variable(process.env, "DEFAULT_ROLE");
  if (!roleArn) return own.credentials();
  const sessionName = values["forward-session-name"] ? await ownSessionName(own) : values["session-name"];
  const role = { roleArn, sessionName, externalId: values["external-id"] };
  return fromAssumeRole({ ...own.sts, credentials: own.credentials, ...role })();
}

/** `token`, the plugin that takes the place of aws-iam-authenticator in a kubeconfig. */
export const token: Command = command({
  summary: "Print an EKS token for kubectl. It takes the flags of `aws-iam-authenticator token`.",
  flags: FLAGS,
  async run(flags) {
    const file = flags.config ? await readConfigFile(flags.config) : new Map<string, string>();
    const values = withConfigFile(flags, file);
    if (values["forward-session-name"] && values["session-name"])
      throw new UsageError("give only one of --session-name and --forward-session-name");
    const cluster = await clusterId(values, file);
    const own = await authenticatorIdentity(values);
    const load = () => signingCredentials(own, values);
    const credentials = values.cache ? withTokenCache(load, values, own.config) : load;
    const minted = await mintToken(cluster, { sts: own.sts, credentials });
    return values["token-only"] ? minted.token : JSON.stringify(answerKubectl(minted));
  },
});

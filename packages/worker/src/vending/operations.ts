import * as z from "zod";
import { sha256Hex } from "../bytes.ts";
import { config } from "../config/current.ts";
import { accountId, instanceId, region } from "../config/fields.ts";
import { type Decision, rateLimit } from "../decision.ts";
import { type Code, ensure } from "../errors.ts";
import { operation } from "../operation.ts";
import { verifyDocument } from "./document.ts";
import { fleetOf, unwrap } from "./fleet.ts";
import type { Profile } from "./schema.ts";

const instanceName = z.strictObject({ accountId, region, instanceId });

function ensureServed(
  { accounts, regions }: Profile,
  instance: z.output<typeof instanceName>,
  decision: Decision,
  code: Code,
): void {
  const { accountId, region, instanceId } = instance;
  Object.assign(decision.details, { accountId, region, instanceId });
  ensure(accounts.includes(accountId), code, `the profile does not serve the account ${accountId}`);
  ensure(regions.includes(region), code, `the profile does not serve the region ${region}`);
}

export const vendCredentials = operation({
  section: "profiles",
  action: "credentials",
  path: "/v1/credentials/{profile}",
  summary: "Give an EC2 instance its tenant's credentials, as credential_process JSON",
  selfAuthenticating: true,
  input: z.object({
    identity: z.string().describe("The rsa2048 PKCS7: bare base64, PEM, or base64 of that PEM"),
    nonce: z
      .string()
      .regex(/^[!-~]{16,256}$/, "must be 16 to 256 random characters, without spaces")
      .optional(),
  }),
  output: z.object({
    Version: z.literal(1),
    AccessKeyId: z.string(),
    SecretAccessKey: z.string(),
    SessionToken: z.string(),
    Expiration: z.string(),
  }),
  async run(call) {
    const { env, decision, entry, input } = call;
    const document = await verifyDocument(input.identity, config.instances.certificates);
    ensureServed(entry, document, decision, "instance_refused");
    await rateLimit(call, `instance:${document.instanceId}`);
    ensure(
      input.nonce || entry.allowReplayableDocuments,
      "invalid_request",
      "nonce: is needed, as `subtle-sigv4 credential-process` sends it",
    );

    const nonceHash = entry.allowReplayableDocuments ? undefined : await sha256Hex(input.nonce as string);
    const session = unwrap(await fleetOf(env, document).vend(entry, document, nonceHash));
    ensure(session.sessionToken && session.expiration, "service_unavailable", "STS gave no session");
    Object.assign(decision.details, { roleArn: entry.roleArn, accessKeyId: session.accessKeyId });
    return {
      Version: 1 as const,
      AccessKeyId: session.accessKeyId,
      SecretAccessKey: session.secretAccessKey,
      SessionToken: session.sessionToken,
      Expiration: session.expiration.toISOString().replace(/\.\d+/, ""),
    };
  },
});

export const resetBinding = operation({
  section: "profiles",
  action: "reset",
  path: "/v1/credentials/{profile}/reset",
  summary: "Let an instance bind a new nonce",
  input: instanceName.extend({
    requireRestart: z
      .boolean()
      .default(false)
      .describe("Refuse the present document too, for when a copy of it has got out"),
  }),
  output: z.object({ wasBound: z.boolean() }),
  async run({ env, decision, caller, entry, input }) {
    ensureServed(entry, input, decision, "forbidden");
    // An instance has one binding, so freeing it opens every profile that serves it.
    for (const [name, { accounts, regions, allowReplayableDocuments }] of config.profiles) {
      const guarded =
        !allowReplayableDocuments && accounts.includes(input.accountId) && regions.includes(input.region);
      ensure(
        !guarded || config.callers.get(caller)?.grants.profiles.has(name),
        "forbidden",
        `${caller} also needs "reset" on ${name}, which serves that instance`,
      );
    }
    return { wasBound: unwrap(await fleetOf(env, input).reset(input.instanceId, input.requireRestart)) };
  },
});

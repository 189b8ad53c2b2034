import { getPartition, SigV4Error } from "subtle-sigv4";
import { type EksIdentity, verifyEksToken } from "subtle-sigv4/eks";
import * as z from "zod";
import { config } from "../config/current.ts";
import { instanceId } from "../config/fields.ts";
import type { Env } from "../env.ts";
import { ensure, WorkerError } from "../errors.ts";
import { type Call, operation } from "../operation.ts";
import { fleetOf, unwrap } from "../vending/fleet.ts";
import { findMatch } from "./mapping.ts";
import { DNS_NAME, render } from "./templates.ts";

const apiVersion = z.enum(["authentication.k8s.io/v1", "authentication.k8s.io/v1beta1"]);
const user = z.object({
  username: z.string(),
  uid: z.string(),
  groups: z.array(z.string()),
  extra: z.record(z.string(), z.array(z.string())).optional(),
});

async function privateDnsName(
  env: Env,
  region: string,
  { accountId, sessionName }: EksIdentity,
): Promise<string> {
  ensure(
    instanceId.safeParse(sessionName).success,
    "forbidden",
    `${DNS_NAME} needs a session that is named after an instance`,
  );
  const instance = { accountId, region, instanceId: sessionName };
  const found = unwrap(await fleetOf(env, instance).describe(instance));
  // EC2 lists a new node late, and the API server would cache a refusal.
  ensure(found, "service_unavailable", "EC2 does not list the instance yet");
  ensure(
    found.ownerId === accountId && found.privateDnsName,
    "forbidden",
    "EC2 knows no private DNS name for that instance",
  );
  return found.privateDnsName;
}

function extrasOf({
  arn,
  canonicalArn,
  sessionName,
  accessKeyId,
  userId,
}: EksIdentity): Record<string, string[]> {
  const extras = {
    arn,
    canonicalArn,
    sessionName,
    accessKeyId,
    principalId: userId,
    "sigs.k8s.io/aws-iam-authenticator/principalId": userId,
  };
  return Object.fromEntries(Object.entries(extras).map(([key, value]) => [key, [value]]));
}

async function identify(
  { env, decision, name, entry }: Call<"clusters", unknown>,
  token: string,
): Promise<z.output<typeof user>> {
  const { review, region, clusterId = name } = entry;
  ensure(review, "invalid_config", `clusters.${name}.review is not set`);
  const identity = await verifyEksToken(token, {
    cluster: clusterId,
    partition: getPartition(region).name,
    maxTokenBytes: review.maxTokenBytes,
    timeoutMs: config.upstreamTimeoutMs,
  });
  const scrubbed = review.mappings.some(({ scrubbedaccounts }) =>
    scrubbedaccounts.includes(identity.accountId),
  );
  if (!scrubbed) Object.assign(decision.details, { arn: identity.arn, accessKeyId: identity.accessKeyId });

  const match = findMatch(review, identity);
  ensure(match, "forbidden", `${scrubbed ? "the identity" : identity.canonicalArn} is not mapped`);
  const templates = [match.username, ...match.groups];
  const dnsName = templates.join().includes(DNS_NAME) ? await privateDnsName(env, region, identity) : "";
  const [username = "", ...groups] = templates.map((template) => render(template, identity, dnsName));
  ensure(
    !match.reservedPrefixes.some((prefix) => username.startsWith(prefix)),
    "forbidden",
    "the mapped user name has a reserved prefix",
  );

  if (scrubbed) return { username, groups, uid: `aws-iam-authenticator:administrative:${username}` };
  decision.details.username = username;
  return {
    username,
    groups,
    uid: `aws-iam-authenticator:${identity.accountId}:${identity.userId}`,
    extra: extrasOf(identity),
  };
}

function isRefusal(error: unknown): error is Error {
  return (
    (error instanceof SigV4Error && error.code === "invalid_token") ||
    (error instanceof WorkerError && error.code === "forbidden")
  );
}

export const reviewToken = operation({
  section: "clusters",
  action: "authenticate",
  path: "/v1/eks/{cluster}/authenticate",
  summary: "Review an EKS token, as a Kubernetes webhook token authenticator",
  input: z.object({
    apiVersion: apiVersion.default("authentication.k8s.io/v1"),
    kind: z.literal("TokenReview").optional(),
    spec: z.object({ token: z.string().default("") }),
  }),
  // No audiences are echoed, because the token is not bound to any.
  output: z.object({
    apiVersion,
    kind: z.literal("TokenReview"),
    status: z.object({ authenticated: z.boolean(), user: user.optional(), error: z.string().optional() }),
  }),
  async run(call) {
    const reply = { apiVersion: call.input.apiVersion, kind: "TokenReview" } as const;
    try {
      return { ...reply, status: { authenticated: true, user: await identify(call, call.input.spec.token) } };
    } catch (error) {
      // The API server caches a refusal, so an outage must not look like one.
      if (!isRefusal(error)) throw error;
      call.decision.outcome = "refused";
      call.decision.details.reason = error.message;
      return { ...reply, status: { authenticated: false, error: error.message } };
    }
  },
});

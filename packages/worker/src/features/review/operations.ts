import { getPartition, SigV4Error } from "subtle-sigv4";
import { type EksIdentity, verifyEksToken } from "subtle-sigv4/eks";
import * as z from "zod/mini";
import { describeInstance, fleetOf } from "../../aws/instances.ts";
import { checkToken } from "../../kernel/core.ts";
import { ensure, WorkerError } from "../../kernel/errors.ts";
import { type Call, limitCaller, operationsOn } from "../../kernel/operation.ts";
import { findMatch, reservedPrefixOf } from "./mapping.ts";
import { describeRoleFor, whyNotLookedUp } from "./nodes.ts";
import type { Review, ReviewConfig, ReviewedCluster } from "./schema.ts";
import { needsDnsName, render } from "./templates.ts";

type ReviewCall = Call<ReviewConfig, ReviewedCluster, unknown>;

const operation = operationsOn<ReviewConfig, ReviewedCluster>("clusters");

const apiVersion = () => z.enum(["authentication.k8s.io/v1", "authentication.k8s.io/v1beta1"]);
const user = () =>
  z.object({
    username: z.string(),
    uid: z.string(),
    groups: z.array(z.string()),
    extra: z.optional(z.record(z.string(), z.array(z.string()))),
  });

/** Asks STS who signed the token. Only one that passes the local checks costs a call, so only that one is counted. */
async function verify(call: ReviewCall, { maxTokenBytes }: Review, token: string): Promise<EksIdentity> {
  const { config, fetch, now, caller, name, entry } = call;
  const limits = { partition: getPartition(entry.region).name, maxTokenBytes, now: now() };
  if (checkToken(token, limits).checks.every(({ passed }) => passed))
    await limitCaller(call, caller, "clusters");
  const cluster = entry.clusterId ?? name;
  return verifyEksToken(token, { ...limits, cluster, fetch, timeoutMs: config.upstreamTimeoutMs });
}

async function privateDnsName(
  { runAt, entry: { region } }: ReviewCall,
  review: Review,
  { accountId, sessionName }: EksIdentity,
): Promise<string> {
  const refusal = whyNotLookedUp(review, accountId, sessionName);
  if (refusal) throw new WorkerError("forbidden", refusal);
  const describeRoleArn = describeRoleFor(review, accountId);
  const query = { accountId, region, instanceId: sessionName, describeRoleArn };
  const found = await runAt(fleetOf(query), describeInstance, query);
  // A refusal, as upstream has it. A new node that EC2 lists late comes back with a new token.
  ensure(found, "forbidden", "EC2 does not list the instance");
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
  return {
    arn: [arn],
    canonicalArn: [canonicalArn],
    sessionName: [sessionName],
    accessKeyId: [accessKeyId],
    principalId: [userId],
    "sigs.k8s.io/aws-iam-authenticator/principalId": [userId],
  };
}

async function identify(call: ReviewCall, token: string): Promise<z.output<ReturnType<typeof user>>> {
  const { decision, name, entry } = call;
  const { review } = entry;
  ensure(review, "invalid_config", `clusters.${name}.review is not set`);
  const identity = await verify(call, review, token);
  const scrubbed = review.mappings.some(({ settings }) =>
    settings?.scrubbedAccounts.includes(identity.accountId),
  );
  if (!scrubbed) Object.assign(decision.details, { arn: identity.arn, accessKeyId: identity.accessKeyId });

  const match = findMatch(review, identity);
  ensure(match, "forbidden", `${scrubbed ? "the identity" : identity.canonicalArn} is not mapped`);
  ensure(!match.userId || match.userId === identity.userId, "forbidden", "the mapping is for another userid");
  const values = {
    ...identity,
    privateDnsName: needsDnsName(match) ? await privateDnsName(call, review, identity) : undefined,
  };
  const { username, groups } = render(match, values);
  ensure(!reservedPrefixOf(username, match), "forbidden", "the mapped user name has a reserved prefix");

  if (scrubbed) return { username, groups, uid: `aws-iam-authenticator:administrative:${username}` };
  decision.details.username = username;
  const uid = `aws-iam-authenticator:${identity.accountId}:${identity.userId}`;
  return { username, groups, uid, extra: extrasOf(identity) };
}

function isRefusal(error: unknown): error is Error {
  return (
    (error instanceof SigV4Error && error.code === "invalid_token") ||
    (error instanceof WorkerError && error.code === "forbidden")
  );
}

/** The job of aws-iam-authenticator's server. */
export const reviewToken = operation({
  action: "authenticate",
  path: "/v1/eks/{cluster}/authenticate",
  summary: "Review an EKS token, as a Kubernetes webhook token authenticator",
  selfLimiting: true,
  input: () =>
    z.object({
      apiVersion: z._default(apiVersion(), "authentication.k8s.io/v1"),
      kind: z.optional(z.literal("TokenReview")),
      spec: z.object({ token: z._default(z.string(), "") }),
    }),
  // No audiences are echoed, because the token is not bound to any.
  output: () =>
    z.object({
      apiVersion: apiVersion(),
      kind: z.literal("TokenReview"),
      status: z.object({
        authenticated: z.boolean(),
        user: z.optional(user()),
        error: z.optional(z.string()).check(z.describe("Over RPC only. HTTP has it in x-refusal-reason")),
      }),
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
  // The API server takes a review with `status.error` for a failure. It does not cache that, and asks again each time.
  overHttp: ({ status: { error, ...status }, ...reply }) => ({
    body: { ...reply, status },
    headers: error ? { "x-refusal-reason": error.replace(/[^ -~]/g, "?") } : undefined,
  }),
});

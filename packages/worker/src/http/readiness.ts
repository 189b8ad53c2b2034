// GET /readyz: whether the service could mint now, which is whether it has an AWS identity.
import { ownCredentials } from "../aws/identity.ts";
import { authenticateBearer } from "../callers/authenticate.ts";
import type { Config } from "../config.ts";
import { mayAskEc2 } from "../features/review/nodes.ts";
import type { Deciding } from "../kernel/decision.ts";
import { ensure, toWorkerError } from "../kernel/errors.ts";
import { reply } from "./replies.ts";

/** Anybody may ask, so a failure is remembered for this long, and strangers cannot make the service call AWS. */
const FAILURE_MEMORY_MS = 5000;

/** A cluster's issuer calls nobody, and the two webhooks call AWS as nobody, unless a review asks EC2. */
function needsNoIdentity({ callers, clusters, irsa, profiles }: Config): boolean {
  const granted = Object.values(callers).flatMap(({ grants }) =>
    Object.values(grants).flatMap((section) => Object.values(section).flat()),
  );
  const asksEc2 = Object.values(clusters).some(({ review }) => review && mayAskEc2(review));
  const servesSomething = granted.length > 0 || Object.values(irsa).some(({ jwks }) => jwks);
  return (
    servesSomething &&
    granted.every((action) => action === "authenticate" || action === "mutate") &&
    Object.keys(profiles).length === 0 &&
    !asksEc2
  );
}

async function whyNotReady(context: Deciding<Config>): Promise<string | undefined> {
  const { config, keep, now, log } = context;
  if (keep("needs no identity", () => needsNoIdentity(config))) return undefined;
  const failure = keep("readiness", () => ({ reason: "", until: 0 }));
  if (now().getTime() < failure.until) return failure.reason;
  try {
    const pending = ownCredentials(context)();
    context.waitUntil(Promise.resolve(pending));
    const { expiration } = await pending;
    ensure(!expiration || expiration > now(), "invalid_config", "the service's credentials have expired");
    return undefined;
  } catch (error) {
    failure.reason = toWorkerError(error, log).message;
    failure.until = now().getTime() + FAILURE_MEMORY_MS;
    log({ event: "not_ready", reason: failure.reason });
    return failure.reason;
  }
}

/** The reason goes to the log, and to a known caller. */
export async function readiness(
  context: Deciding<Config>,
  authorization: string | undefined,
): Promise<Response> {
  const reason = await whyNotReady(context);
  if (reason === undefined) return reply(context, { status: "ready" });
  const caller = await authenticateBearer(context, authorization).catch(() => undefined);
  return reply(context, { status: "not_ready", reason: caller && reason }, { status: 503 });
}

import { DurableObject } from "cloudflare:workers";
import { type Credentials, createFetch, getPartition } from "subtle-sigv4";
import { fromAssumeRole } from "subtle-sigv4/credentials";
import { credentialsFor, ownCredentials } from "../aws/credentials.ts";
import { config } from "../config/current.ts";
import type { Env } from "../env.ts";
import { ensure, type Problem, toWorkerError, WorkerError } from "../errors.ts";
import { checkAndBind, unbind } from "./bindings.ts";
import type { IdentityDocument } from "./document.ts";
import { describeInstances, type Instance } from "./ec2.ts";
import { Batcher, Pacer, ShortCache } from "./pacing.ts";
import { fillTemplate } from "./policy.ts";
import type { Profile } from "./schema.ts";

type InstanceName = Omit<IdentityDocument, "pendingTime">;
type Outcome<T> = { value: T } | { problem: Problem };

/** How long a stopped or retagged instance can go on getting credentials. */
const INSTANCE_CACHE_MS = 30_000;
const SESSION_CACHE_MS = 60_000;
/** Half of EC2's example refill rate for a read action, and a sixth of STS's quota. */
const EC2_CALLS_PER_SECOND = 10;
const STS_CALLS_PER_SECOND = 100;
/** Even with all the tags that EC2 allows, so many fit in the cap on a reply. */
const INSTANCES_PER_CALL = 50;

export function fleetOf(env: Env, { accountId, region }: InstanceName): DurableObjectStub<Fleet> {
  return env.FLEET.getByName(`${accountId}/${region}`);
}

async function settle<T>(work: () => T | Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    const { code, message } = toWorkerError(error);
    return { problem: { code, message } };
  }
}

export function unwrap<T>(outcome: Outcome<T>): T {
  if ("problem" in outcome) throw new WorkerError(outcome.problem.code, outcome.problem.message);
  return outcome.value;
}

/**
 * The instances of one account in one region, which is also how AWS counts its rate limits.
 * It stores their bindings. Tags and credentials stay in memory.
 */
export class Fleet extends DurableObject<Env> {
  readonly #instances = new ShortCache<Instance | undefined>(INSTANCE_CACHE_MS);
  readonly #sessions = new ShortCache<Credentials>(SESSION_CACHE_MS);
  readonly #stsPacer = new Pacer(STS_CALLS_PER_SECOND);
  #batcher: Batcher<Instance> | undefined;

  #createBatcher({ accountId, region }: InstanceName): Batcher<Instance> {
    const { name: partition, dnsSuffix } = getPartition(region);
    const { describeRoleName } = config.instances;
    const roleArn = describeRoleName && `arn:${partition}:iam::${accountId}:role/${describeRoleName}`;
    const credentials = credentialsFor(this.env, { region, roleArn }, "subtle-sigv4");
    const ec2 = {
      url: `https://ec2.${region}.${dnsSuffix}/`,
      fetch: createFetch({ credentials, region, service: "ec2", retries: 0 }),
      timeoutMs: config.upstreamTimeoutMs,
    };
    return new Batcher(
      (ids) => describeInstances(ec2, ids),
      new Pacer(EC2_CALLS_PER_SECOND),
      INSTANCES_PER_CALL,
    );
  }

  async #lookUp(name: InstanceName): Promise<Instance | undefined> {
    this.#batcher ??= this.#createBatcher(name);
    const batcher = this.#batcher;
    const instance = await this.#instances.get(name.instanceId, () => batcher.get(name.instanceId));
    if (!instance) this.#instances.forget(name.instanceId);
    return instance;
  }

  async #scope(
    profile: Profile,
    document: IdentityDocument,
  ): Promise<{ policy: object; tags: Record<string, string> }> {
    const instance = await this.#lookUp(document);
    try {
      const isYoung = Date.now() - Date.parse(document.pendingTime) < 10 * 60_000;
      ensure(instance, isYoung ? "instance_not_ready" : "instance_refused", "EC2 does not list the instance");
      ensure(
        instance.ownerId === document.accountId,
        "instance_refused",
        "EC2 reports another owner for the instance",
      );
      ensure(
        instance.state === "running",
        instance.state === "pending" ? "instance_not_ready" : "instance_refused",
        `the instance is ${instance.state}`,
      );
      for (const [key, value] of Object.entries(profile.requireTags)) {
        ensure(instance.tags.has(key), "instance_not_ready", `the instance has no tag ${key}`);
        ensure(
          instance.tags.get(key) === value,
          "instance_refused",
          `the profile does not serve the instance's tag ${key}`,
        );
      }
      return fillTemplate(
        { policy: profile.policy, tags: profile.sessionTags },
        { ...document, tags: instance.tags },
      );
    } catch (refusal) {
      // The next attempt must see a tag that has come since.
      this.#instances.forget(document.instanceId);
      throw refusal;
    }
  }

  /** The document must have been verified, and checked against the profile's accounts and regions. */
  vend(
    profile: Profile,
    document: IdentityDocument,
    nonceHash: string | undefined,
  ): Promise<Outcome<Credentials>> {
    return settle(async () => {
      const { instanceId, region, pendingTime } = document;
      checkAndBind(this.ctx.storage.kv, instanceId, Date.parse(pendingTime), nonceHash);

      const { roleArn, externalId, durationSeconds } = profile;
      const session = {
        roleArn,
        externalId,
        durationSeconds,
        region,
        sessionName: instanceId,
        ...(await this.#scope(profile, document)),
      };
      // The key is the whole request, so a cached session is one that STS would have given again.
      return this.#sessions.get(JSON.stringify(session), () =>
        this.#stsPacer.run(
          fromAssumeRole({
            ...session,
            credentials: ownCredentials(this.env),
            timeoutMs: config.upstreamTimeoutMs,
            retries: 0,
          }),
        ),
      );
    });
  }

  describe(name: InstanceName): Promise<Outcome<Instance | undefined>> {
    return settle(() => this.#lookUp(name));
  }

  reset(instanceId: string, requireRestart: boolean): Promise<Outcome<boolean>> {
    return settle(() => unbind(this.ctx.storage.kv, instanceId, requireRestart));
  }
}

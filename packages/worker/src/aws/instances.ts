// Asking EC2 about instances: in batches, at a pace, and not again for a short while.
import { createFetch, getPartition } from "subtle-sigv4";
import type { Context, Task } from "../kernel/context.ts";
import { endpointOf, urlOf } from "../kernel/endpoints.ts";
import type { Instance } from "./ec2.ts";
import { credentialsFor } from "./identity.ts";
import { Batcher, Pacer, ShortCache } from "./pacing.ts";
import type { Ec2Config } from "./schema.ts";

/** The instances of one account in one region. */
export interface FleetName {
  accountId: string;
  region: string;
}

/** Which instance is meant. */
export interface InstanceName extends FleetName {
  instanceId: string;
}

/** An instance, and the role to ask as if it is not the one that the config gives for its account. */
export interface InstanceQuery extends InstanceName {
  describeRoleArn?: string | undefined;
  /** A remembered answer is given only to a query that says the same here. */
  cacheVariant?: string | undefined;
}

/** How long a stopped or retagged instance can go on getting credentials. */
const INSTANCE_CACHE_MS = 30_000;
/** Half of EC2's example refill rate for a read action. */
const CALLS_PER_SECOND = 10;
/** Even with all the tags that EC2 allows, so many fit in the cap on a reply. */
const INSTANCES_PER_CALL = 50;

/** A fleet's name as text, which is also its place. EC2 counts its rate limit for each fleet. */
export const fleetOf = ({ accountId, region }: FleetName): string => `${accountId}/${region}`;

function roleFor({ config }: Context<Ec2Config>, query: InstanceQuery): string | undefined {
  const { describeRoleName } = config.instances;
  const { name: partition } = getPartition(query.region);
  return (
    query.describeRoleArn ??
    (describeRoleName && `arn:${partition}:iam::${query.accountId}:role/${describeRoleName}`)
  );
}

function createBatcher(context: Context<Ec2Config>, query: InstanceQuery): Batcher<Instance> {
  const { config, secrets, fetch, now, keep } = context;
  const { region } = query;
  const roleArn = roleFor(context, query);
  const credentials = credentialsFor(context, { region, roleArn }, "subtle-sigv4");
  const url = urlOf("EC2", region, endpointOf(secrets, "EC2"));

  async function load(ids: string[]): Promise<Map<string, Instance>> {
    // Its XML parser takes long to load, and most requests never come here.
    const { describeInstances } = await import("./ec2.ts");
    const signer = { credentials: await credentials(), region, service: "ec2", fetch, now, retries: 0 };
    const caller = roleArn ?? "the service's own identity";
    return describeInstances(
      { url, fetch: createFetch(signer), caller, timeoutMs: config.upstreamTimeoutMs },
      ids,
    );
  }
  const pacer = keep(`EC2 pace ${fleetOf(query)}`, () => new Pacer(CALLS_PER_SECOND));
  return new Batcher(load, pacer, INSTANCES_PER_CALL);
}

function memoryOf(context: Context<Ec2Config>, query: InstanceQuery) {
  return context.keep(`instances ${fleetOf(query)} ${roleFor(context, query)}`, () => ({
    batcher: createBatcher(context, query),
    cache: new ShortCache<Instance | undefined>(INSTANCE_CACHE_MS, context.now),
  }));
}

/** Drops what is remembered of an instance, so that the next look-up sees a change. Call it in a task. */
export function forgetInstance(context: Context<Ec2Config>, query: InstanceQuery): void {
  memoryOf(context, query).cache.forget(query.instanceId);
}

/** What EC2 says of an instance, or `undefined` if it does not list it. It belongs at the fleet's place. */
export const describeInstance: Task<Ec2Config, InstanceQuery, Instance | undefined> = {
  name: "describe instance",
  async run(context, query) {
    const { batcher, cache } = memoryOf(context, query);
    const instance = await cache.get(
      query.instanceId,
      () => batcher.get(query.instanceId),
      query.cacheVariant,
    );
    // EC2 lists a new instance late.
    if (!instance) cache.forget(query.instanceId);
    return instance;
  },
};

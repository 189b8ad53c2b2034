import { getPartition } from "subtle-sigv4";
import * as z from "zod";
import type { Ec2Config } from "../../aws/schema.ts";
import { lookUp } from "../../kernel/context.ts";
import { checkPartition, document, fault, type Remark, warning } from "../../kernel/fields.ts";
import type { GrantsConfig } from "../../kernel/operation.ts";
import { type MappingSource, withoutPath, withoutSession } from "./mapping.ts";
import { mayAskEc2 } from "./nodes.ts";
import { readMappingSource } from "./sources.ts";
import { DNS_NAME, needsDnsName } from "./templates.ts";

/** A cluster's `review`. */
export const review = z.strictObject({
  mappings: z
    .array(document("An aws-auth ConfigMap or an authenticator config", readMappingSource))
    .min(1)
    .describe("Tried in this order"),
  reservedPrefixes: z
    .array(z.string().min(1))
    .default([])
    .describe("A mapped user name that starts with one of these is refused"),
  describeInstances: z.boolean().default(false).describe(`Ask EC2 for ${DNS_NAME}`),
  matchRolePaths: z
    .boolean()
    .optional()
    .describe("Whether a role's ARN with a path matches that role. Default: it does, and the check warns"),
  matchSso: z
    .boolean()
    .optional()
    .describe("Whether an `sso` entry matches its permission set. Default: it does, and the check warns"),
  maxTokenBytes: z.int().min(1024).max(32_768).default(16_384),
});

/** That section, with its files read. */
export type Review = z.output<typeof review>;

/** What the review needs of a cluster. */
export interface ReviewedCluster {
  region: string;
  clusterId?: string | undefined;
  review?: Review | undefined;
}

/** The part of the config that the review reads. */
export interface ReviewConfig extends Ec2Config {
  clusters: Record<string, ReviewedCluster>;
}

function* checkEntries(
  path: string,
  source: MappingSource,
  review: Review,
  region: string,
): Generator<Remark> {
  if (!mayAskEc2(review) && source.entries.some(needsDnsName))
    yield fault(
      path,
      `uses ${DNS_NAME}: allow the service ec2:DescribeInstances, and set describeInstances: true`,
    );

  for (const message of source.warnings) yield warning(path, message);
  for (const { where, arn, sso } of source.entries) {
    yield* checkPartition(`${path}, ${where}`, arn, region);
    const role = withoutSession(arn);
    if (review.matchRolePaths === undefined && withoutPath(role) !== role) {
      const message = `${arn} has a path, so it matches here and never did upstream. Set matchRolePaths to true or false`;
      yield warning(`${path}, ${where}`, message);
    }
    if (review.matchSso === undefined && sso) {
      const message =
        "sso matches here, and did upstream only with the gate SSORoleMatch and without a partition. Set matchSso to true or false";
      yield warning(`${path}, ${where}`, message);
    }
  }
}

/** Neighbours of one kind count as one backend. */
const inOrder = (backends: string[]): string =>
  backends.filter((backend, index) => backend !== backends[index - 1]).join(", ");

/** The authenticator would read these backends in this order, and no other. */
function* checkBackends(path: string, wanted: string[], { mappings }: Review): Generator<Remark> {
  const inUse = mappings.filter(
    ({ backend, entries, accounts }) =>
      backend === "EKSConfigMap" || wanted.includes(backend) || entries.length + accounts.length > 0,
  );
  const [named, listed] = [inOrder(wanted), inOrder(inUse.map(({ backend }) => backend))];
  if (named !== listed)
    yield fault(path, `its backendMode is [${named}], but the files under mappings are [${listed}]`);
}

function* checkCluster(name: string, cluster: ReviewedCluster, review: Review): Generator<Remark> {
  const { region, clusterId = name } = cluster;
  for (const [index, source] of review.mappings.entries()) {
    const path = `clusters.${name}.review.mappings[${index}]`;
    yield* checkEntries(path, source, review, region);
    if (!source.settings) continue;

    const { clusterId: theirs, partition, backends, describeRoleArn } = source.settings;
    if (theirs && theirs !== clusterId)
      yield fault(
        `clusters.${name}.clusterId`,
        `must be "${theirs}", the clusterID of its authenticator config`,
      );
    if (partition && partition !== getPartition(region).name)
      yield fault(path, `its partition is ${partition}, and ${region} is in ${getPartition(region).name}`);
    if (describeRoleArn) yield* checkPartition(path, describeRoleArn, region);
    if (backends) yield* checkBackends(path, backends, review);
    else if (review.mappings.some(({ backend }) => backend === "EKSConfigMap"))
      yield warning(
        path,
        "has no backendMode, so its own server may never have read aws-auth. List the backends in it",
      );
    else if (source.entries.length + source.accounts.length > 0)
      yield warning(
        path,
        "has no backendMode, so its own server read these mappings only if --backend-mode let it. List the backends in it",
      );
  }
}

/** Holds each cluster's files against the cluster and each other, and the grants against the clusters. */
export function* checkReviews({ clusters, callers }: ReviewConfig & GrantsConfig): Generator<Remark> {
  for (const [name, cluster] of Object.entries(clusters)) {
    if (cluster.review) yield* checkCluster(name, cluster, cluster.review);
  }
  for (const [caller, { grants }] of Object.entries(callers)) {
    for (const [name, actions] of Object.entries(grants.clusters)) {
      if (actions.includes("authenticate") && !lookUp(clusters, name)?.review)
        yield fault(
          `callers.${caller}.grants.clusters.${name}`,
          `authenticate needs clusters.${name}.review`,
        );
    }
  }
}

import { INSTANCE_ID, splitArn } from "../../kernel/names.ts";
import type { Review } from "./schema.ts";
import { DNS_NAME } from "./templates.ts";

/** The role that an authenticator config names for asking EC2. A role sees the instances of its own account alone. */
export function describeRoleFor({ mappings }: Review, accountId: string): string | undefined {
  return mappings
    .map(({ settings }) => settings?.describeRoleArn)
    .find((arn) => arn && splitArn(arn).accountId === accountId);
}

/** Whether anything allows this review to ask EC2. */
export const mayAskEc2 = ({ describeInstances, mappings }: Review): boolean =>
  describeInstances || mappings.some(({ settings }) => settings?.describeRoleArn);

/** Why EC2 would not be asked for this node's name, if it would not. A session name that is not known passes. */
export function whyNotLookedUp(
  review: Review,
  accountId: string,
  sessionName: string | undefined,
): string | undefined {
  if (sessionName !== undefined && !INSTANCE_ID.test(sessionName))
    return `${DNS_NAME} needs a session that is named after an instance`;
  if (!review.describeInstances && !describeRoleFor(review, accountId))
    return "the node is not in the account of ec2DescribeInstancesRoleARN, and describeInstances is not set";
  return undefined;
}

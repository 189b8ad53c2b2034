import { getPartition } from "subtle-sigv4";
import { findMatch, reservedPrefixOf, withoutPath, withoutSession } from "../features/review/mapping.ts";
import { whyNotLookedUp } from "../features/review/nodes.ts";
import type { Review } from "../features/review/schema.ts";
import { needsDnsName, render } from "../features/review/templates.ts";
import { splitArn } from "../kernel/names.ts";
import { checkConfigFile } from "./check.ts";

interface MapOptions {
  config: string;
  cluster?: string;
  sessionName?: string;
  userId?: string;
  json?: boolean;
}

type Verdict =
  { username: string; groups: string[]; decidedBy: string } | { refused: string; decidedBy?: string };

/** What `aws sts get-caller-identity` prints, or a role's or a user's ARN. */
const PRINCIPAL =
  /^arn:[\w-]+:(iam::\d{12}:(root|(user|role)\/\S+)|sts::\d{12}:(federated-user\/|assumed-role\/\S+\/)\S+)$/;

function verdictOf(review: Review, region: string, arn: string, options: MapOptions): Verdict {
  const { partition, accountId } = splitArn(arn);
  if (partition !== getPartition(region).name)
    return { refused: `the cluster takes tokens of the partition ${getPartition(region).name} alone` };

  const canonicalArn = withoutPath(withoutSession(arn));
  // Such as `aws:ec2-instance`. No role of an account has a colon in its name.
  if (/:role\/aws:/.test(canonicalArn)) return { refused: "that is a role that AWS keeps for itself" };
  const match = findMatch(review, { canonicalArn, accountId });
  if (!match) return { refused: `${canonicalArn} is not mapped` };

  const sessionName =
    options.sessionName ?? (withoutSession(arn) === arn ? undefined : arn.split("/").at(-1));
  const decidedBy = match.where;
  if (match.userId && match.userId !== options.userId)
    return {
      refused: `the entry is for the userid ${match.userId} alone: give it with --user-id`,
      decidedBy,
    };
  const refused = needsDnsName(match) && whyNotLookedUp(review, accountId, sessionName);
  if (refused) return { refused, decidedBy };

  const { username, groups } = render(match, { canonicalArn, accountId, sessionName });
  const reserved = reservedPrefixOf(username, match);
  if (reserved) return { refused: `${username} starts with the reserved prefix ${reserved}`, decidedBy };
  return { username, groups, decidedBy };
}

function describe(cluster: string, verdict: Verdict): string {
  const rows =
    "refused" in verdict
      ? [`refused:     ${verdict.refused}`]
      : [`user:        ${verdict.username}`, `groups:      ${verdict.groups.join(", ") || "(none)"}`];
  if (verdict.decidedBy) rows.push(`decided by:  ${verdict.decidedBy}`);
  return [cluster, ...rows].join("\n  ");
}

/** `subtle-sigv4-server map`. It calls nothing, so a template that needs the token or EC2 stays as it is. */
export function map(text: string, options: MapOptions): void {
  const arn = text.trim();
  if (!PRINCIPAL.test(arn)) throw new Error("The ARN must be that of a role, a role's session or a user");

  const verdicts = Object.entries(checkConfigFile(options.config).config.clusters).flatMap(
    ([name, { review, region }]) =>
      review && name === (options.cluster ?? name)
        ? [[name, verdictOf(review, region, arn, options)] as const]
        : [],
  );
  if (verdicts.length === 0)
    throw new Error(`The config has no cluster${options.cluster ? ` ${options.cluster}` : ""} with a review`);

  console.log(
    options.json
      ? JSON.stringify(Object.fromEntries(verdicts), null, 2)
      : verdicts.map(([name, verdict]) => describe(name, verdict)).join("\n"),
  );
  if (verdicts.every(([, verdict]) => "refused" in verdict)) process.exitCode = 3;
}

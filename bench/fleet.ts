// A fleet that boots at once, against the deployed bundle on plain workerd, over loopback. Each instance runs the
// command's own request code, so it retries and gives up exactly as `credential-process` does.
import { setTimeout } from "node:timers/promises";
import {
  ACCOUNT,
  createCertificate,
  EXAMPLE_SECRETS,
  type StandIn,
  signDocument,
  startStandIn,
} from "@subtle-sigv4/worker/dev";
import { requestCredentials } from "../packages/core/src/cli/fleet/request.ts";
import { deployedModules } from "../packages/worker/dev/bundle.ts";
import { startWorkerd } from "../packages/worker/dev/workerd.ts";
import { scratchFolder } from "../scripts/run.ts";
import { median, table, verdict } from "./report.ts";

const BOOT_WINDOW_MS = 10_000;
const TENANTS = 500;
const MAX_INSTANCES = 10_000;
const region = "us-east-1";
const policy = {
  Version: "2012-10-17",
  Statement: [{ Effect: "Allow", Action: "s3:*", Resource: "arn:aws:s3:::data/{{tag:Tenant}}/*" }],
};

type Limit = [perSecond: number, burst: number];

interface Scenario {
  name: string;
  accounts: number;
  ec2: Limit;
  sts: Limit;
}

const SCENARIOS: Scenario[] = [
  { name: "AWS's quotas", accounts: 1, ec2: [20, 100], sts: [600, 600] },
  { name: "AWS's quotas, 10 accounts", accounts: 10, ec2: [20, 100], sts: [600, 600] },
  // As if the rest of the account used most of both. This is below the service's own pace, so it is throttled.
  { name: "EC2 3/s, STS 60/s", accounts: 1, ec2: [3, 3], sts: [60, 30] },
];

function callsTo(standIn: StandIn, action: string): string {
  const calls = standIn.callsTo(action);
  return `${calls.length} (${calls.filter(({ status }) => status !== 200).length} throttled)`;
}

async function boot(total: number, scenario: Scenario): Promise<(string | number)[]> {
  await using standIn = await startStandIn();
  const signer = await createCertificate();
  const accounts = Array.from({ length: scenario.accounts }, (_, index) => `${Number(ACCOUNT) + index}`);
  const config = {
    version: 1,
    instances: { certificates: { [region]: signer.certificate }, describeRoleName: "describe" },
    profiles: {
      all: { roleArn: `arn:aws:iam::${ACCOUNT}:role/shared`, accounts, regions: [region], policy },
    },
  };
  using state = scratchFolder();
  // Not Miniflare, whose emulated rate limiter costs more than the Worker does.
  await using worker = await startWorkerd({
    modules: deployedModules(config),
    secrets: EXAMPLE_SECRETS,
    outboundUrl: standIn.url,
    stateFolder: state.path,
  });
  standIn.faults.limitRate("ec2", ...scenario.ec2);
  standIn.faults.limitRate("sts", ...scenario.sts);

  const instances = Array.from({ length: total }, (_, index) => {
    const instanceId = `i-${index.toString(16).padStart(17, "0")}`;
    const [tenant, accountId] = [`tenant-${index % TENANTS}`, accounts[index % accounts.length] as string];
    const launchTime = new Date().toISOString();
    const described = { ownerId: accountId, region, state: "running", launchTime, tags: { Tenant: tenant } };
    standIn.world.instances.set(instanceId, described);
    const identity = signDocument(signer, { accountId, region, instanceId, pendingTime: launchTime });
    return { instanceId, tenant, presented: { identity, nonce: crypto.randomUUID() } };
  });

  let requests = 0;
  const counted = (url: string, init: RequestInit) => {
    requests++;
    return fetch(url, init);
  };
  const outcomes = await Promise.all(
    instances.map(async ({ instanceId, tenant, presented }, index) => {
      await setTimeout((index / total) * BOOT_WINDOW_MS);
      const start = performance.now();
      const url = `${worker.url}/v1/credentials/all`;
      const credentials = await requestCredentials(url, presented, { fetch: counted }).catch(() => undefined);
      const session = standIn.world.principals.get(credentials?.accessKeyId ?? "");
      const isOwn =
        session?.arn.endsWith(`/${instanceId}`) &&
        session.policy === JSON.stringify(policy).replace("{{tag:Tenant}}", tenant);
      return { isOwn, seconds: (performance.now() - start) / 1000 };
    }),
  );

  const served = outcomes.filter(({ isOwn }) => isOwn).length;
  const waits = outcomes.map(({ seconds }) => seconds);
  const calls = [callsTo(standIn, "DescribeInstances"), callsTo(standIn, "AssumeRole")];
  return [
    scenario.name,
    served,
    requests,
    ...calls,
    median(waits),
    Math.max(...waits),
    verdict(served === total),
  ];
}

/** Boots the instances within ten seconds, once for each scenario. */
export async function fleet([count = "2000"]: string[]): Promise<void> {
  const total = Number(count);
  if (!Number.isInteger(total) || total < 1 || total > MAX_INSTANCES)
    throw new Error(`INSTANCES must be a whole number from 1 to ${MAX_INSTANCES}`);
  const rows = [];
  for (const scenario of SCENARIOS) rows.push(await boot(total, scenario));
  table(
    `${total} instances that boot within ten seconds`,
    [
      "Limits",
      "Served their own policy",
      "Requests",
      "DescribeInstances",
      "AssumeRole",
      "Median wait, s",
      "Longest wait, s",
      "Result",
    ],
    rows,
  );
}

// Load on the deployed bundle, on workerd, over loopback. Both runs are bounded in count and in time.
import { setTimeout } from "node:timers/promises";
import {
  ACCOUNT,
  createApiKey,
  createCertificate,
  EXAMPLE_SECRETS,
  launchWorker,
  signDocument,
  startStandIn,
} from "@subtle-sigv4/worker/dev";
import { verifyEksToken } from "subtle-sigv4/eks";
import { inParallel, median, table, verdict } from "./report.ts";

const DEADLINE_MS = 300_000;
const region = "us-east-1";
const roleArn = `arn:aws:iam::${ACCOUNT}:role/shared`;

export async function mints(): Promise<void> {
  const [total, atOnce] = [20_000, 50];
  const { key, hash } = createApiKey();
  await using standIn = await startStandIn();
  const config = {
    version: 1,
    clusters: { prod: { region, roleArn } },
    callers: { ci: { apiKeys: [hash], grants: { clusters: { prod: ["token"] } } } },
  };
  // The limiter is still asked each time, but one caller must get through.
  await using worker = await launchWorker({
    config,
    secrets: EXAMPLE_SECRETS,
    standIn,
    rateLimit: { limit: total, period: 10 },
  });

  const [start, latencies, tokens] = [performance.now(), [] as number[], new Set<string>()];
  let errors = 0;
  await inParallel(total, atOnce, async () => {
    const sent = performance.now();
    if (sent - start > DEADLINE_MS) throw new Error("The benchmark ran out of time");
    const response = await fetch(`${worker.url}/v1/eks/prod/token`, {
      method: "POST",
      headers: { authorization: `Bearer ${key}` },
    });
    const body = await response.json();
    if (response.ok) tokens.add(body.status.token);
    else errors++;
    latencies.push(performance.now() - sent);
  });
  const seconds = (performance.now() - start) / 1000;
  for (const token of tokens) await verifyEksToken(token, { cluster: "prod", fetch: standIn.fetch });
  const calls = standIn.callsTo("AssumeRole").length;
  table(
    "Minting",
    ["Mints", "At a time", "Errors", "AssumeRole calls", "Each second", "Median ms", "Result"],
    [[total, atOnce, errors, calls, total / seconds, median(latencies), verdict(errors === 0 && calls <= 5)]],
  );
}

export async function fleet(): Promise<void> {
  const [total, tenants, atOnce] = [2000, 500, 200];
  await using standIn = await startStandIn();
  const signer = await createCertificate();
  const policy = {
    Version: "2012-10-17",
    Statement: [{ Effect: "Allow", Action: "s3:*", Resource: "arn:aws:s3:::data/{{tag:Tenant}}/*" }],
  };
  const config = {
    version: 1,
    instances: { certificates: { [region]: signer.certificate } },
    profiles: { all: { roleArn, accounts: [ACCOUNT], regions: [region], policy } },
  };
  await using worker = await launchWorker({ config, secrets: EXAMPLE_SECRETS, standIn });
  // Tighter than AWS's limits and than the Worker's own pace, so that it really is throttled.
  standIn.faults.limitRate("ec2", 3, 3);
  standIn.faults.limitRate("sts", 60, 30);

  const instances = Array.from({ length: total }, (_, index) => {
    const [instanceId, tenant] = [`i-${index.toString(16).padStart(17, "0")}`, `tenant-${index % tenants}`];
    standIn.world.instances.set(instanceId, {
      ownerId: ACCOUNT,
      region,
      state: "running",
      tags: { Tenant: tenant },
    });
    const identity = signDocument(signer, {
      accountId: ACCOUNT,
      region,
      instanceId,
      pendingTime: new Date().toISOString(),
    });
    return { instanceId, tenant, body: JSON.stringify({ identity, nonce: crypto.randomUUID() }) };
  });

  const start = performance.now();
  let [right, retries] = [0, 0];
  await inParallel(total, atOnce, async (index) => {
    const { instanceId, tenant, body } = instances[index] as (typeof instances)[number];
    for (let attempt = 0; attempt < 10 && performance.now() - start < DEADLINE_MS; attempt++) {
      const answer = await (await fetch(`${worker.url}/v1/credentials/all`, { method: "POST", body })).json();
      const session = standIn.world.principals.get(answer.AccessKeyId);
      if (
        session?.arn.endsWith(`/${instanceId}`) &&
        session.policy === JSON.stringify(policy).replace("{{tag:Tenant}}", tenant)
      )
        right++;
      if (!answer.error?.retryable) return;
      retries++;
      await setTimeout(Math.random() * Math.min(1000 * 2 ** attempt, 5000));
    }
  });
  const count = (action: string) => {
    const calls = standIn.callsTo(action);
    return `${calls.length} (${calls.filter(({ status }) => status !== 200).length} throttled)`;
  };
  table(
    "A fleet that boots at once",
    [
      "Instances",
      "Tenants",
      "Served their own policy",
      "DescribeInstances",
      "AssumeRole",
      "Client retries",
      "Seconds",
      "Result",
    ],
    [
      [
        total,
        tenants,
        right,
        count("DescribeInstances"),
        count("AssumeRole"),
        retries,
        (performance.now() - start) / 1000,
        verdict(right === total),
      ],
    ],
  );
}

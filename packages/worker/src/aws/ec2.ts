import * as z from "zod/mini";
import { call, failure } from "../kernel/core.ts";
import { ensure, WorkerError } from "../kernel/errors.ts";
import { readEc2Xml } from "./ec2-xml.ts";

/** What EC2 says of an instance. */
export interface Instance {
  ownerId: string;
  state: string;
  /** When it was last started, in epoch milliseconds. */
  launchTime?: number | undefined;
  privateDnsName: string;
  tags: Map<string, string>;
}

/** How to reach EC2 in one account and region. */
export interface Ec2 {
  url: string;
  /** A `fetch` that signs. */
  fetch: typeof fetch;
  /** Who signs, for the message of a refusal. */
  caller: string;
  timeoutMs: number;
}

const MAX_PAGES = 10;
const MAX_REPLY_BYTES = 8 << 20;

/** An empty or missing set has no items. */
const setOf = <T extends z.ZodMiniType>(item: T) =>
  z.pipe(
    z.transform((set): unknown => (typeof set === "object" ? set : [])),
    z.array(item),
  );

const instance = z.object({
  instanceId: z.string(),
  instanceState: z.object({ name: z.string() }),
  launchTime: z.optional(z.iso.datetime({ offset: true })),
  privateDnsName: z._default(z.string(), ""),
  tagSet: setOf(z.object({ key: z.string(), value: z._default(z.string(), "") })),
});
const page = z.object({
  DescribeInstancesResponse: z.object({
    reservationSet: setOf(z.object({ ownerId: z.string(), instancesSet: setOf(instance) })),
    nextToken: z.optional(z.string()),
  }),
});

function toError({ caller }: Ec2, status: number, text: string): Error {
  const code = /<Code>([\w.]{1,64})<\/Code>/.exec(text)?.[1];
  // Without a code, the answer is from something on the way to EC2, and is no refusal of the service.
  if (!code && status !== 429) return new WorkerError("service_unavailable", `EC2 answered ${status}`);
  const isDenied = /UnauthorizedOperation|AccessDenied/.test(code ?? "");
  return failure(
    "EC2",
    status,
    code,
    isDenied ? `${caller} needs the permission ec2:DescribeInstances` : undefined,
  );
}

/** Owner, state, launch time and tags of up to 200 instances. It filters by id, because one unknown `InstanceId` would fail them all. */
export async function describeInstances(ec2: Ec2, ids: string[]): Promise<Map<string, Instance>> {
  const body = new URLSearchParams({
    Action: "DescribeInstances",
    Version: "2016-11-15",
    "Filter.1.Name": "instance-id",
  });
  for (const [index, id] of ids.entries()) body.set(`Filter.1.Value.${index + 1}`, id);
  const found = new Map<string, Instance>();

  for (let pages = 0; pages < MAX_PAGES; pages++) {
    const { status, text } = await call("EC2", ec2.url, { method: "POST", body }, ec2, MAX_REPLY_BYTES);
    if (status !== 200) throw toError(ec2, status, text);
    const result = page.safeParse(readEc2Xml(text)).data?.DescribeInstancesResponse;
    ensure(result, "service_unavailable", "EC2 sent a reply that is not a DescribeInstances result");

    for (const { ownerId, instancesSet } of result.reservationSet) {
      for (const { instanceId, instanceState, launchTime, privateDnsName, tagSet } of instancesSet) {
        found.set(instanceId, {
          ownerId,
          privateDnsName,
          launchTime: launchTime === undefined ? undefined : Date.parse(launchTime),
          state: instanceState.name,
          tags: new Map(tagSet.map(({ key, value }) => [key, value])),
        });
      }
    }
    if (!result.nextToken?.trim()) return found;
    body.set("NextToken", result.nextToken);
  }
  throw new WorkerError("service_unavailable", `EC2 sent over ${MAX_PAGES} pages`);
}

import { expect, it } from "vitest";
import { describeInstances } from "./ec2.ts";

const instance = (id, value) => `<item>
  <instanceId>${id}</instanceId><instanceState><code>16</code><name>running</name></instanceState>
  <privateDnsName/><groupSet> </groupSet>
  ${value === undefined ? "" : `<tagSet><item><key>item</key><value>${value}</value></item></tagSet>`}
</item>`;
const reply = (...instances) => `<DescribeInstancesResponse xmlns="http://ec2.amazonaws.com/doc/2016-11-15/">
  <reservationSet><item><ownerId>012345678901</ownerId><instancesSet>${instances.join("")}</instancesSet></item></reservationSet>
</DescribeInstancesResponse>`;
const read = (text) =>
  describeInstances({ url: "http://127.0.0.1/", fetch: async () => new Response(text), timeoutMs: 1000 }, []);

it.each([
  [" 007 ", " 007 "],
  ["", ""],
  ["R&amp;D &#252;&#x1F600; &amp;#27;", "R&D ü😀 &#27;"],
  ["a&#27;b&#x0;c\u0007d&#55357;", "a\uFFFDb\uFFFDc\uFFFDd\uFFFD"],
])("reads the tag %j as %j, and the other instances of its batch", async (written, value) => {
  const found = await read(`<?xml version="1.0"?>\n${reply(instance("i-1", written), instance("i-2"))}`);
  expect([...found]).toMatchObject([
    ["i-1", { ownerId: "012345678901", privateDnsName: "", tags: new Map([["item", value]]) }],
    ["i-2", { state: "running", tags: new Map() }],
  ]);
});

it.each([
  ["lacks a state", reply(instance("i-1", "a")).replace(/<instanceState>.*<\/instanceState>/, "")],
  [
    "has a faulty launch time",
    reply(instance("i-1", "a")).replace("<instanceState>", "<launchTime>soon</launchTime>$&"),
  ],
  [
    "has pages without end",
    reply(instance("i-1", "a")).replace("</reservationSet>", "$&<nextToken>a</nextToken>"),
  ],
  ["is cut short", reply(instance("i-1", "a")).slice(0, -40)],
  ["declares an entity", `<!DOCTYPE a [<!ENTITY b "c">]>${reply(instance("i-1", "&b;"))}`],
  ["is nested without end", reply("<a>".repeat(50_000) + "</a>".repeat(50_000))],
])("takes a reply that %s for an outage", (_, text) =>
  expect(read(text)).rejects.toMatchObject({ code: "service_unavailable" }),
);

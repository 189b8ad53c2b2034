// A session policy from a template. Values go into the strings of a parsed object, and never into JSON text.
import { ensure } from "../errors.ts";

export interface Tenant {
  accountId: string;
  region: string;
  instanceId: string;
  tags: ReadonlyMap<string, string>;
}

const PLACEHOLDER = /\{\{(?:tag:([^{}]{1,128})|(accountId|region|instanceId))\}\}/g;

/** Holds nothing that a policy reads as a wildcard, a variable or a separator. */
const TAG_VALUE = /^[A-Za-z\d][\w.-]{0,63}$/;

function mapStrings(value: unknown, change: (text: string, isKey: boolean) => string): unknown {
  if (typeof value === "string") return change(value, false);
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [change(key, true), mapStrings(item, change)]),
  );
}

/** What is wrong with a template, and whether it depends on a tag at all. */
export function checkTemplate(template: unknown): { faults: string[]; usesTag: boolean } {
  const faults: string[] = [];
  let usesTag = false;
  mapStrings(template, (text, isKey) => {
    const marked = text.replace(PLACEHOLDER, (_, tag) => (tag ? "\0" : "x"));
    const fault = (why: string) => faults.push(`${JSON.stringify(text)} ${why}`);
    usesTag ||= marked.includes("\0");
    if (isKey && text.includes("{{")) fault("has a placeholder in a key");
    else if (/\{\{|\}\}/.test(marked))
      fault("has a placeholder other than {{tag:NAME}}, {{accountId}}, {{region}} and {{instanceId}}");
    // With only a value's own characters in between, acme* also covers acme2, and acme-* covers acme-labs-1.
    else if (/\0[\w.-]*[*?\0]|[*?][\w.-]*\0/.test(marked))
      fault("would reach other tenants: put a / or : between a tag and a wildcard or another tag");
    return text;
  });
  return { faults, usesTag };
}

function tagValue({ tags }: Tenant, key: string): string {
  const value = tags.get(key);
  // EC2 shows a new instance's tags late.
  ensure(value !== undefined, "instance_not_ready", `the instance has no tag ${key}`);
  ensure(
    TAG_VALUE.test(value),
    "instance_refused",
    `the instance's tag ${key} must be 1 to 64 of letters, digits and _.-, starting with a letter or digit`,
  );
  return value;
}

export function fillTemplate<T>(template: T, tenant: Tenant): T {
  const fill = (_: string, tag: string | undefined, field: "accountId" | "region" | "instanceId") =>
    tag ? tagValue(tenant, tag) : tenant[field];
  return mapStrings(template, (text) => text.replace(PLACEHOLDER, fill)) as T;
}

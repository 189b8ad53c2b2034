import * as z from "zod";
import { document } from "../config/fields.ts";
import { readMappingSource } from "./sources.ts";
import { DNS_NAME } from "./templates.ts";

export const review = z
  .strictObject({
    mappings: z
      .array(document("An aws-auth ConfigMap or an authenticator config", readMappingSource))
      .min(1)
      .describe("Tried in this order"),
    reservedPrefixes: z
      .array(z.string().min(1))
      .default([])
      .describe("A mapped user name that starts with one of these is refused"),
    describeInstances: z.boolean().default(false).describe(`Ask EC2 for ${DNS_NAME}`),
    maxTokenBytes: z.int().min(1024).max(32_768).default(16_384),
  })
  .superRefine(({ mappings, describeInstances }, context) => {
    const index = mappings.findIndex(({ maproles, mapusers }) =>
      [...maproles, ...mapusers].some(({ username, groups }) =>
        [username, ...groups].join().includes(DNS_NAME),
      ),
    );
    if (index < 0 || describeInstances) return;
    const message = `uses ${DNS_NAME}: allow the Worker ec2:DescribeInstances, and set describeInstances: true`;
    context.addIssue({ code: "custom", path: ["mappings", index], message });
  });

export type Review = z.output<typeof review>;

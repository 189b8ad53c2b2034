import * as z from "zod";
import { accountId, document, named, region, role, roleArn } from "../config/fields.ts";
import { readPublicKey } from "./certificate.ts";
import { templateFaults } from "./policy.ts";

export const instances = z.strictObject({
  certificates: named(document("The region's RSA-2048 certificate, as PEM", readPublicKey), region),
  describeRoleName: z
    .string()
    .regex(/^[\w+=,.@/-]{1,512}$/, "must be a role's name, and not its ARN")
    .optional()
    .describe(
      "A role in each instance's account that may call ec2:DescribeInstances. Default: the Worker's own identity",
    ),
});

const statement = z.looseObject({ Effect: z.enum(["Allow", "Deny"]) });

export const profile = z
  .strictObject({
    roleArn: roleArn.describe("The role that all tenants share"),
    externalId: role.externalId,
    accounts: z.array(accountId).min(1),
    regions: z.array(region).min(1),
    requireTags: z
      .record(z.string(), z.string())
      .default({})
      .describe("Serve only instances that have these tags, with these values"),
    policy: z
      .looseObject({ Version: z.literal("2012-10-17"), Statement: z.array(statement).min(1) })
      .describe("The session policy, with {{tag:NAME}} placeholders"),
    sessionTags: z
      .record(z.string().regex(/^[\w.:/=+@ -]{1,128}$/), z.string().max(256))
      .default({})
      .describe("The values may hold placeholders too"),
    durationSeconds: z
      .int()
      .min(2700, "must be at least 2700, since clients renew 30 minutes early")
      .max(43_200)
      .default(3600),
    allowReplayableDocuments: z
      .boolean()
      .default(false)
      .describe("Ask for no nonce, so that any copy of a document gets credentials"),
  })
  .superRefine(({ policy, sessionTags }, context) => {
    const report = (field: string, message: string) =>
      context.addIssue({ code: "custom", path: [field], message });
    for (const [field, template] of Object.entries({ policy, sessionTags })) {
      for (const fault of templateFaults(template)) report(field, fault);
    }
    const inForce = [policy.Statement.map(({ Sid: _, ...statement }) => statement), sessionTags];
    if (!JSON.stringify(inForce).includes("{{tag:"))
      report("policy", "has no {{tag:NAME}}, so every tenant would get the same permissions");
    if (!/^[ -\xff]{0,2048}$/.test(JSON.stringify(policy)))
      report("policy", "must be at most 2048 characters, none beyond U+00FF");
  });

export type Profile = z.output<typeof profile>;

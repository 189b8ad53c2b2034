import * as z from "zod";
import { region, role, word } from "../config/fields.ts";
import { review } from "../review/schema.ts";

export const cluster = z.strictObject({
  region,
  clusterId: word.optional().describe("What tokens are signed for. Default: the entry's name"),
  ...role,
  fips: z.boolean().default(false),
  dualStack: z.boolean().default(false),
  review: review.optional(),
});

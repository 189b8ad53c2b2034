import * as z from "zod";
import { httpsUrl, region, role, word } from "../config/fields.ts";

export const aembitClient = z.strictObject({
  clientId: word.describe("The Edge SDK client id"),
  region,
  baseUrl: httpsUrl.optional().describe("The tenant's Edge API. Needed for the token action"),
  resourceSet: z.guid().optional(),
  lambdaArn: z
    .string()
    .regex(/^arn:[\w-]+:lambda:[\w-]+:\d{12}:function:[\w$.:-]+$/, "must be a function's ARN")
    .optional(),
  ...role,
});

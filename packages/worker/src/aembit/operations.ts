import { createEdgeAuthPayload, createEdgeClient, type EdgeClient } from "subtle-sigv4/aembit";
import * as z from "zod";
import { credentialsFor } from "../aws/credentials.ts";
import { config } from "../config/current.ts";
import { noInput, operation } from "../operation.ts";

export const aembitHeaders = operation({
  section: "aembit",
  action: "headers",
  path: "/v1/aembit/{name}/headers",
  summary: "Make the body of Aembit's POST /edge/v1/auth",
  input: noInput,
  output: z.object({
    clientId: z.string(),
    client: z.object({
      aws: z.object({
        stsGetCallerIdentity: z.object({
          region: z.string(),
          headers: z.object({
            "Content-Type": z.string(),
            "X-Amz-Date": z.string(),
            "X-Amz-Security-Token": z.string().optional(),
            Authorization: z.string(),
          }),
        }),
        lambda: z.object({ arn: z.string() }).optional(),
      }),
    }),
  }),
  run({ env, decision, caller, entry }) {
    decision.details.roleArn = entry.roleArn;
    return createEdgeAuthPayload({ ...entry, credentials: credentialsFor(env, entry, caller) });
  },
});

// A client keeps its access token. There is one for each grant, so that no caller gets another's.
const clients = new Map<string, EdgeClient>();

export const aembitToken = operation({
  section: "aembit",
  action: "token",
  path: "/v1/aembit/{name}/token",
  summary: "Log in to Aembit, and give the access token",
  input: noInput,
  output: z.object({ accessToken: z.string(), tokenType: z.string(), expiresAt: z.string() }),
  async run({ env, decision, caller, name, entry }) {
    const { baseUrl = "", clientId, resourceSet, region, lambdaArn } = entry;
    decision.details.roleArn = entry.roleArn;
    const attestation = { aws: { region, lambdaArn, credentials: credentialsFor(env, entry, caller) } };
    const id = `${name}/${caller}`;
    const client =
      clients.get(id) ??
      createEdgeClient({ baseUrl, clientId, resourceSet, attestation, timeoutMs: config.upstreamTimeoutMs });
    clients.set(id, client);
    const { accessToken, tokenType, expiresAt } = await client.authenticate();
    return { accessToken, tokenType, expiresAt: expiresAt.toISOString() };
  },
});

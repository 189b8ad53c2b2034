import { randomBytes } from "node:crypto";
import * as z from "zod";
import { authenticate } from "./signature.ts";
import { verifyWebIdentity } from "./web-identity.ts";
import { AwsError, demand, type Incoming, type World } from "./world.ts";

// Aembit's schemas forbid unknown properties.
const identityToken = z.strictObject({ identityToken: z.string() }).optional();
const client = z.strictObject({
  aws: z
    .strictObject({
      stsGetCallerIdentity: z.strictObject({
        headers: z.record(z.string(), z.string()),
        region: z.string().regex(/^[\w-]+$/),
      }),
      lambda: z.strictObject({ arn: z.string() }).optional(),
    })
    .optional(),
  oidc: identityToken,
  github: identityToken,
  gitlab: identityToken,
  terraform: identityToken,
  k8s: z.strictObject({ serviceAccountToken: z.string() }).optional(),
});
const authBody = z.strictObject({
  clientId: z.string().regex(/^aembit:\w+:\w+:identity:\w+:[\da-f-]{36}$/),
  client,
});
const credentialsBody = z.strictObject({
  client,
  server: z.strictObject({ host: z.string(), port: z.int(), transportProtocol: z.literal("TCP").optional() }),
  credentialType: z.string(),
  connectionMetadata: z.record(z.string(), z.string()).optional(),
  certSigningRequest: z.string().optional(),
});

export function aembitError(_: Incoming, { status, message }: AwsError): Response {
  return Response.json({ success: false, message, id: status }, { status });
}

function read<T extends z.ZodType>(schema: T, body: string): z.output<T> {
  try {
    return schema.parse(JSON.parse(body));
  } catch {
    throw new AwsError(400, "", "The request does not fit the schema");
  }
}

/** Only the headers travel, so the rest of the STS request is rebuilt, as Aembit must do. */
async function attest(world: World, { aws, k8s, ...others }: z.output<typeof client>): Promise<void> {
  try {
    if (aws) {
      const { headers, region } = aws.stsGetCallerIdentity;
      const body = "Action=GetCallerIdentity&Version=2011-06-15";
      const url = new URL(`https://sts.${region}.amazonaws.com${region.startsWith("cn-") ? ".cn" : ""}/`);
      await authenticate(
        world,
        { method: "POST", url, headers: new Headers(headers), body, parameters: new URLSearchParams(body) },
        "sts",
      );
    } else {
      await verifyWebIdentity(
        world,
        k8s?.serviceAccountToken ?? Object.values(others)[0]?.identityToken ?? "",
      );
    }
  } catch {
    throw new AwsError(401, "", "The attestation was not accepted");
  }
}

export async function aembit(world: World, { method, url, headers, body }: Incoming): Promise<Response> {
  demand(
    method === "POST" && headers.get("content-type")?.startsWith("application/json"),
    400,
    "",
    "Send JSON by POST",
  );
  const resourceSet = headers.get("x-aembit-resourceset");

  if (url.pathname === "/edge/v1/auth") {
    await attest(world, read(authBody, body).client);
    const accessToken = `EXAMPLEACCESS${randomBytes(16).toString("hex")}`;
    world.accessTokens.set(accessToken, resourceSet);
    return Response.json({ accessToken, tokenType: "Bearer", expiresIn: 3600 });
  }

  demand(url.pathname === "/edge/v1/credentials", 404, "", "No such endpoint");
  const accessToken = /^Bearer (.+)$/.exec(headers.get("authorization") ?? "")?.[1] ?? "";
  demand(world.accessTokens.get(accessToken) === resourceSet, 401, "", "The access token is not valid");
  const { client, server, credentialType } = read(credentialsBody, body);
  await attest(world, client);
  const credential = world.aembitCredentials.get(server.host);
  return credential?.credentialType === credentialType
    ? Response.json(credential)
    : Response.json({ credentialType: "Unknown", expiresAt: null, data: {} }, { status: 404 });
}

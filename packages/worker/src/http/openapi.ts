import * as z from "zod";
import { errorBody } from "../errors.ts";
import { DEFAULT_MAX_BODY_BYTES, type Operation } from "../operation.ts";
import { discoveryDocument } from "./issuers.ts";

function json(schema: z.ZodType, io: "input" | "output" = "output"): object {
  const { $schema: _, ...plain } = z.toJSONSchema(schema, { io });
  return { "application/json": { schema: plain } };
}

function endpoint(path: string, summary: string, output: z.ZodType): object {
  const parameters = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string" },
  }));
  const responses = {
    200: { description: "Success", content: json(output) },
    default: { $ref: "#/components/responses/Error" },
  };
  return { summary, parameters, responses, security: [] };
}

const PUBLIC_ROUTES: [path: string, summary: string, output: z.ZodType][] = [
  ["/healthz", "Whether the Worker is up", z.object({ status: z.literal("ok") })],
  ["/oidc/{issuer}/.well-known/openid-configuration", "An issuer's discovery document", discoveryDocument],
  [
    "/oidc/{issuer}/jwks.json",
    "An issuer's public keys",
    z.object({ keys: z.array(z.looseObject({ kid: z.string() })) }),
  ],
];

export function openApiDocument(operations: Operation[]): object {
  const posts = operations.map(
    ({ section, action, path, summary, selfAuthenticating, maxBodyBytes, input, output }) => {
      const post = {
        ...endpoint(path, summary, output),
        operationId: `${section}.${action}`,
        security: selfAuthenticating ? [] : [{ bearer: [] }],
        requestBody: {
          description: `At most ${maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES} bytes`,
          required: !input.safeParse({}).success,
          content: json(input, "input"),
        },
      };
      return [path, { post }];
    },
  );
  return {
    openapi: "3.1.0",
    info: { title: "subtle-sigv4 Worker", version: "1" },
    paths: Object.fromEntries([
      ...posts,
      ...PUBLIC_ROUTES.map((route) => [route[0], { get: endpoint(...route) }]),
    ]),
    components: {
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer", description: "An API key or an OIDC token" },
      },
      responses: { Error: { description: "Any refusal or failure", content: json(errorBody) } },
    },
  };
}

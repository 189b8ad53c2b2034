import { Hono } from "hono";
import { cors } from "hono/cors";
import { aembitHeaders, aembitToken } from "../aembit/operations.ts";
import { parseJson, readText } from "../bytes.ts";
import { authenticateBearer } from "../callers/authenticate.ts";
import { config } from "../config/current.ts";
import { audited, type Context } from "../decision.ts";
import { eksToken } from "../eks/operations.ts";
import type { Env } from "../env.ts";
import { ensure, toWorkerError, WorkerError } from "../errors.ts";
import { mutatePod } from "../irsa/operations.ts";
import { DEFAULT_MAX_BODY_BYTES, type Operation, perform } from "../operation.ts";
import { reviewToken } from "../review/operations.ts";
import { resetBinding, vendCredentials } from "../vending/operations.ts";
import { issuers } from "./issuers.ts";
import { openApiDocument } from "./openapi.ts";

const OPERATIONS: Operation[] = [
  eksToken,
  reviewToken,
  aembitHeaders,
  aembitToken,
  mutatePod,
  vendCredentials,
  resetBinding,
];

/** JSON whatever the Content-Type says, since `curl --data` calls it a form. */
async function readJson(request: Request, maxBytes = DEFAULT_MAX_BODY_BYTES): Promise<unknown> {
  const text = await readText(request.body, maxBytes);
  ensure(text !== undefined, "input_too_large", `the body is over ${maxBytes} bytes`);
  // A shell client may paste PEM into a string with its line breaks, which JSON forbids.
  const body = text.trim() ? (parseJson(text) ?? parseJson(text.replace(/[\r\n]/g, ""))) : {};
  ensure(body !== undefined, "invalid_request", "the body is not JSON");
  return body;
}

export const app = new Hono<{ Bindings: Env; Variables: { requestId: string } }>();

app.use(async (c, next) => {
  // Never the client's own, so that nobody can plant an id in the audit log.
  c.set("requestId", crypto.randomUUID());
  await next();
  c.res.headers.set("x-request-id", c.get("requestId"));
  c.res.headers.set("x-content-type-options", "nosniff");
  if (!c.res.headers.has("cache-control")) c.res.headers.set("cache-control", "no-store");
});

if (config.corsOrigins.length) {
  app.use(
    cors({
      origin: config.corsOrigins,
      allowMethods: ["GET", "POST"],
      allowHeaders: ["authorization", "content-type"],
      exposeHeaders: ["x-request-id"],
    }),
  );
}

for (const operation of OPERATIONS) {
  app.all(operation.path.replace(/\{\w+\}/, ":name"), async (c) => {
    ensure(c.req.method === "POST", "method_not_allowed", "use POST");
    const action = `${operation.section}.${operation.action}`;
    const context: Context = {
      env: c.env,
      decision: { requestId: c.get("requestId"), via: "http", action, details: {} },
    };
    const invocation = {
      name: c.req.param("name") ?? "",
      authenticate: () => authenticateBearer(c.req.header("authorization"), context.decision),
      readInput: () => readJson(c.req.raw, operation.maxBodyBytes),
    };
    return Response.json(await audited(context, () => perform(operation, context, invocation)));
  });
}

let openApi: object | undefined;
app.get("/openapi.json", () => {
  openApi ??= openApiDocument(OPERATIONS);
  return Response.json(openApi);
});
app.get("/healthz", (c) => c.json({ status: "ok" }));
app.route("/oidc", issuers);
app.all("*", () => {
  throw new WorkerError("not_found", "there is no such route: see /openapi.json");
});

app.onError((thrown, c) => {
  const { code, message, retryable, status } = toWorkerError(thrown);
  if (code === "unauthenticated") c.header("www-authenticate", "Bearer");
  if (code === "method_not_allowed") c.header("allow", "POST");
  if (retryable) c.header("retry-after", code === "throttled" ? "10" : "2");
  return c.json({ error: { code, message, retryable, requestId: c.get("requestId") } }, status);
});

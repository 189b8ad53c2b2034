import { WorkerEntrypoint } from "cloudflare:workers";
import type * as z from "zod";
import { aembitHeaders, aembitToken } from "./aembit/operations.ts";
import { authenticateBinding } from "./callers/authenticate.ts";
import { audited, type Context } from "./decision.ts";
import { eksToken } from "./eks/operations.ts";
import type { Env } from "./env.ts";
import { mutatePod } from "./irsa/operations.ts";
import { type Operation, perform, type Section } from "./operation.ts";
import { reviewToken } from "./review/operations.ts";
import type { IdentityService } from "./rpc-types.ts";
import { resetBinding } from "./vending/operations.ts";

type Result<Method extends keyof IdentityService> = ReturnType<IdentityService[Method]>;

/** The operations as methods, for other Workers. Grants, rate limits and the audit log are those of HTTP. */
export class Identity extends WorkerEntrypoint<Env> implements IdentityService {
  async #perform<S extends Section, Out extends z.ZodType>(
    operation: Operation<S, z.ZodType, Out>,
    name: string,
    input: unknown = {},
  ): Promise<z.output<Out>> {
    const requestId = crypto.randomUUID();
    const action = `${operation.section}.${operation.action}`;
    const context: Context = { env: this.env, decision: { requestId, via: "rpc", action, details: {} } };
    const invocation = {
      name,
      authenticate: () => authenticateBinding(this.ctx.props),
      readInput: async () => input,
    };
    return audited(context, () => perform(operation, context, invocation)).catch((error) => {
      throw Object.assign(error, { requestId });
    });
  }

  eksToken(cluster: string, options?: object): Result<"eksToken"> {
    return this.#perform(eksToken, cluster, options);
  }

  async reviewToken(cluster: string, token: string): Result<"reviewToken"> {
    return (await this.#perform(reviewToken, cluster, { spec: { token } })).status;
  }

  aembitHeaders(name: string): Result<"aembitHeaders"> {
    return this.#perform(aembitHeaders, name);
  }

  aembitToken(name: string): Result<"aembitToken"> {
    return this.#perform(aembitToken, name);
  }

  mutatePod(cluster: string, admissionReview: object): Result<"mutatePod"> {
    return this.#perform(mutatePod, cluster, admissionReview);
  }

  resetBinding(profile: string, instance: object): Result<"resetBinding"> {
    return this.#perform(resetBinding, profile, instance);
  }
}

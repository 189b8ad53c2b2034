import { once } from "node:events";
import * as z from "zod";
import { AwsError, type Service } from "./world.ts";

export const fault = z.strictObject({
  kind: z.enum(["throttle", "outage", "stall", "redirect", "rubbish", "flood"]),
  /** Default: every service. */
  service: z.enum(["sts", "ec2", "aembit", "issuer"]).optional(),
  /** How many requests it hits. Default: all, until the faults are cleared. */
  times: z.int().positive().optional(),
});

export type Fault = z.input<typeof fault>;

export const REDIRECT_PATH = "/_redirected";

function throttling(service: Service): AwsError {
  if (service === "ec2") return new AwsError(503, "RequestLimitExceeded", "Request limit exceeded.");
  return new AwsError(service === "sts" ? 400 : 429, "Throttling", "Rate exceeded");
}

export class Faults {
  #pending: Fault[] = [];
  #buckets = new Map<Service, { perSecond: number; burst: number; tokens: number; at: number }>();
  #cleared = new AbortController();

  add(next: Fault): void {
    this.#pending.push(fault.parse(next));
  }

  /** Throttles as AWS does, with a token bucket. */
  limitRate(service: Service, perSecond: number, burst: number): void {
    this.#buckets.set(service, { perSecond, burst, tokens: burst, at: Date.now() });
  }

  /** Also lets stalled requests go. */
  clear(): void {
    this.#pending = [];
    this.#buckets.clear();
    this.#cleared.abort();
    this.#cleared = new AbortController();
  }

  #take(service: Service): Fault["kind"] | undefined {
    const bucket = this.#buckets.get(service);
    if (bucket) {
      bucket.tokens = Math.min(
        bucket.burst,
        bucket.tokens + ((Date.now() - bucket.at) / 1000) * bucket.perSecond,
      );
      bucket.at = Date.now();
      if (bucket.tokens < 1) return "throttle";
      bucket.tokens--;
    }
    const next = this.#pending.find((entry) => (entry.service ?? service) === service && entry.times !== 0);
    if (next?.times) next.times--;
    return next?.kind;
  }

  /** The faulty response to this request, if one is due. An error in the service's own format is thrown. */
  async apply(service: Service, url: URL): Promise<Response | undefined> {
    const kind = this.#take(service);
    if (kind === "throttle") throw throttling(service);
    if (kind === "stall") await once(this.#cleared.signal, "abort");
    if (kind === "outage" || kind === "stall")
      throw new AwsError(503, "ServiceUnavailable", "The service is unavailable.");
    if (kind === "redirect") return Response.redirect(new URL(REDIRECT_PATH, url), 307);
    if (kind === "rubbish") return new Response("<html><Arn>arn:aws:iam::123456789012:root</Arn>{]");
    return kind === "flood" ? new Response(" ".repeat(5 << 20)) : undefined;
  }
}

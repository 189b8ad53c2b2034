import { createLocalJWKSet, errors, type JWTVerifyGetKey } from "jose";
import * as z from "zod";
import { parseJson } from "../bytes.ts";
import { config } from "../config/current.ts";
import { httpsUrl } from "../config/fields.ts";
import { ensure } from "../errors.ts";
import { issuerUrl } from "../keyless/token.ts";
import { callUpstream } from "../upstream.ts";

const FRESH_MS = 10 * 60_000;
/** How long keys outlast an outage of their issuer. */
const STALE_MS = 60 * 60_000;

/** With no keys at all, nobody gets in, so the next try comes sooner. */
const COLD_PAUSE_MS = 5000;

interface Issuer {
  keys?: JWTVerifyGetKey;
  fetchedAt: number;
  attemptedAt: number;
  /** Set while some request is fetching, to the time at which it must have ended. */
  busyUntil: number;
}

// Only configured issuers get here. jose's own remote set has no pause after a failure, and no cap on a reply.
const issuers = new Map<string, Issuer>();

// A Worker cannot fetch from itself, and has these keys anyway.
const ownIssuers = new Map(
  [...config.irsa].map(([name, { jwks }]) => [issuerUrl(name), createLocalJWKSet({ keys: jwks })]),
);

async function getJson(url: string): Promise<unknown> {
  const limits = { timeoutMs: config.upstreamTimeoutMs, maxBytes: 256 * 1024 };
  const { status, text } = await callUpstream("the issuer", (init) => fetch(url, init), limits);
  ensure(status === 200, "service_unavailable", `the issuer answered ${status}`);
  return parseJson(text);
}

async function fetchKeys(url: string): Promise<JWTVerifyGetKey> {
  const discovery = z.object({ issuer: z.literal(url), jwks_uri: httpsUrl });
  const { jwks_uri } = discovery.parse(
    await getJson(`${url.replace(/\/$/, "")}/.well-known/openid-configuration`),
  );
  return createLocalJWKSet((await getJson(jwks_uri)) as Parameters<typeof createLocalJWKSet>[0]);
}

/** Fetches at most once in `jwksRefetchSeconds`. Others wait by the clock, since no promise may cross requests. */
async function refresh(url: string, issuer: Issuer): Promise<void> {
  const pauseMs = Math.min(config.jwksRefetchSeconds * 1000, issuer.keys ? Infinity : COLD_PAUSE_MS);
  if (Date.now() - issuer.attemptedAt < pauseMs || Date.now() < issuer.busyUntil) {
    while (Date.now() < issuer.busyUntil) await scheduler.wait(10);
    return;
  }
  issuer.attemptedAt = Date.now();
  issuer.busyUntil = Date.now() + 2 * config.upstreamTimeoutMs;
  try {
    issuer.keys = await fetchKeys(url);
    issuer.fetchedAt = Date.now();
  } catch (error) {
    const reason =
      error instanceof z.ZodError
        ? "its discovery document is not its own, or has no https jwks_uri"
        : (error as Error).message;
    console.warn(JSON.stringify({ event: "issuer_unavailable", issuer: url, reason }));
  } finally {
    issuer.busyUntil = 0;
  }
}

/** An issuer's keys, through discovery. An unknown `kid` may mean that they have rotated. */
export function keysOf(url: string): JWTVerifyGetKey {
  const own = ownIssuers.get(url);
  if (own) return own;

  const issuer = issuers.get(url) ?? { fetchedAt: 0, attemptedAt: 0, busyUntil: 0 };
  issuers.set(url, issuer);

  const find: JWTVerifyGetKey = (header, token) => {
    ensure(
      issuer.keys && Date.now() - issuer.fetchedAt < STALE_MS,
      "service_unavailable",
      `the keys of ${url} could not be fetched`,
    );
    return issuer.keys(header, token);
  };
  return async (header, token) => {
    if (Date.now() - issuer.fetchedAt >= FRESH_MS) await refresh(url, issuer);
    try {
      return await find(header, token);
    } catch (error) {
      if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
      await refresh(url, issuer);
      // If the last fetch failed, the key may well exist.
      ensure(
        issuer.fetchedAt >= issuer.attemptedAt,
        "service_unavailable",
        `the keys of ${url} could not be fetched`,
      );
      return find(header, token);
    }
  };
}

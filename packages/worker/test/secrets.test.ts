import { describe, expect, it } from "vitest";
import { createSigningKey, EXAMPLE_KEYS, EXAMPLE_SECRETS } from "../dev/index.ts";
import { config, keyIdIn, keyless, useServices } from "./service-in-hand.ts";

const { standIn, start } = await useServices();

describe("a changed secret", () => {
  it("ends the 500s of a service that had none", async () => {
    const service = Object.assign(start(), { env: {} });
    expect((await service.mint("prod")).http).toBe(500);
    service.env = EXAMPLE_SECRETS;
    expect((await service.mint("prod")).http).toBe(200);
  });

  it("takes the sessions that were got with the old one away, also when env is changed in place", async () => {
    const service = start();
    await service.mint("prod");
    service.env.AWS_SECRET_ACCESS_KEY = "another-example-secret";
    expect((await service.mint("prod")).error.message).toContain("SignatureDoesNotMatch");
  });

  it("stops a deleted signing key from signing, and from being published", async () => {
    const [old, current] = [createSigningKey(new Date(0)), createSigningKey(new Date(1))];
    const service = start(keyless);
    const signedBy = async () => {
      await service.mint("plain");
      const token = standIn
        .callsTo("AssumeRoleWithWebIdentity")
        .at(-1)
        .request.parameters.get("WebIdentityToken");
      return JSON.parse(Buffer.from(token.split(".")[0], "base64url")).kid;
    };
    service.env = { OIDC_SIGNING_KEY_1: JSON.stringify(old), OIDC_SIGNING_KEY_2: JSON.stringify(current) };
    expect(await signedBy()).toBe(current.jwk.kid);
    delete service.env.OIDC_SIGNING_KEY_2;
    expect(await signedBy()).toBe(old.jwk.kid);
    expect((await service.get("/oidc/worker/jwks.json")).keys).toHaveLength(1);
  });

  it("is seen when the host's own keys change", async () => {
    let accessKeyId = "AKIDFIRST";
    const service = start(config, { credentials: () => ({ ...EXAMPLE_KEYS, accessKeyId }) });
    expect(keyIdIn(await service.mint("plain"))).toBe("AKIDFIRST");
    accessKeyId = "AKIDSECOND";
    expect(keyIdIn(await service.mint("plain"))).toBe("AKIDSECOND");
  });

  it("takes a role's session away when the host's own key changes", async () => {
    let credentials = EXAMPLE_KEYS;
    const service = start(config, { credentials: () => credentials });
    expect((await service.mint("prod")).http).toBe(200);
    credentials = { ...EXAMPLE_KEYS, secretAccessKey: "another-example-secret" };
    expect((await service.mint("prod")).error.message).toContain("SignatureDoesNotMatch");
  });

  it("never brings back a lasting key that the host has replaced with a session", async () => {
    let credentials = EXAMPLE_KEYS;
    const service = start(config, { credentials: () => credentials });
    await service.mint("plain");
    credentials = { ...EXAMPLE_KEYS, accessKeyId: "ASIANEW", expiration: new Date(Date.now() + 3_600_000) };
    for (let count = 0; count < 3; count++) expect(keyIdIn(await service.mint("plain"))).toBe("ASIANEW");
  });
});

describe("a faulty signing key", () => {
  const good = createSigningKey(new Date(0));

  it.each(["", " \n", "{", JSON.stringify({ ...good, jwk: { ...good.jwk, x: "cut" } })])(
    "%j is left out and logged once, and the good one goes on",
    async (text) => {
      const service = start(keyless);
      service.env = { OIDC_SIGNING_KEY_1: `\uFEFF${JSON.stringify(good)}\r\n`, OIDC_SIGNING_KEY_2: text };
      expect((await service.get("/oidc/worker/jwks.json")).keys).toMatchObject([{ kid: good.jwk.kid }]);
      expect((await service.mint("plain")).http).toBe(200);
      expect(service.events("secret_ignored")).toMatchObject([{ secret: "OIDC_SIGNING_KEY_2" }]);
      expect(JSON.stringify(service.logs)).not.toContain(good.jwk.d);
    },
  );

  it("with no good one beside it makes the JWKS a 500, with a log line", async () => {
    const service = Object.assign(start(keyless), { env: { OIDC_SIGNING_KEY_2: "" } });
    expect((await service.get("/oidc/worker/jwks.json")).http).toBe(500);
    expect(service.events("route_failed")).toMatchObject([
      { reason: expect.stringContaining("OIDC_SIGNING_KEY_2") },
    ]);
  });
});

it("takes the older name of a session's token, and an expiry only if it is a time", async () => {
  const service = start();
  service.env = { ...EXAMPLE_SECRETS, AWS_SECURITY_TOKEN: "example-session" };
  const { status } = await service.mint("plain");
  expect(`${Buffer.from(status.token.slice(11), "base64url")}`).toContain("Security-Token=example-session");
  service.env = { ...EXAMPLE_SECRETS, AWS_CREDENTIAL_EXPIRATION: "soon" };
  expect((await service.mint("plain")).error.message).toContain("must be an RFC 3339 time");
});

import { X509Certificate } from "node:crypto";
import { rootCertificates } from "node:tls";
import { KubeConfig } from "@kubernetes/client-node";
import { describe, expect, it } from "vitest";
import { createKubeconfig } from "../src/eks/index.ts";
import { expectError } from "./support/fixtures.ts";

const pem = new X509Certificate(rootCertificates[0]).toString();
const cluster = { name: "demo", endpoint: "https://demo.eks.example", caData: btoa(pem), token: "t" };

function load(options) {
  const config = new KubeConfig();
  config.loadFromString(JSON.stringify(createKubeconfig({ ...cluster, ...options })));
  return config;
}

describe("a built kubeconfig in @kubernetes/client-node", () => {
  it("gives the server, the CA and the token", async () => {
    const config = load({ namespace: "apps" });
    const request = {};
    await config.applyToHTTPSOptions(request);
    expect(config.getCurrentCluster().server).toBe(cluster.endpoint);
    expect(config.getContextObject("demo").namespace).toBe("apps");
    expect([String(request.ca), request.headers.Authorization]).toEqual([pem, "Bearer t"]);
  });

  it("keeps a name that looks like YAML as text", () => {
    const name = 'a"\nusers: []\n#';
    expect(load({ name }).getCurrentCluster().name).toBe(name);
  });

  it.each([
    ["PEM", pem],
    ["PEM with a BOM and CRLF", `\uFEFF${pem.replaceAll("\n", "\r\n")}`],
    ["indented PEM with CR alone", pem.replaceAll("\n", "\r    ")],
    ["wrapped base64", ` ${btoa(pem).replace(/.{76}/g, "$&\n")}\n`],
    ["PEM beside a key", `${pem}-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----\n`],
  ])("takes the CA as %s", (_, caData) =>
    expect(load({ caData }).getCurrentCluster().caData).toBe(btoa(pem)),
  );

  it.each([
    ["name", { name: "" }, "invalid_option"],
    ["endpoint", { endpoint: "http://demo.eks.example" }, "invalid_url"],
    ["caData", { caData: btoa("not a certificate") }, "invalid_option"],
    ["token and exec", { exec: { command: "x" } }, "invalid_option"],
    ["token and exec", { token: undefined }, "invalid_option"],
  ])("is refused for a bad %s", (field, change, code) => expectError(() => load(change), code, field));
});

import { createServer } from "node:https";
import { describe, expect, it, onTestFinished } from "vitest";
import { serve } from "../../../scripts/serve.ts";
import { createCertificate } from "../dev/index.ts";
import { fromKubeconfig, inCluster, readAnnotationsFrom } from "../src/hosts/node/kubernetes.ts";
import { loopbackCertificate, serveIn, workplace } from "./process.ts";
import { admissionReview, apiKey, role, useStandIn } from "./support.ts";

const standIn = await useStandIn();

const kubeconfigOf = (cluster, user) => ({
  "current-context": "c",
  contexts: [{ name: "c", context: { cluster: "k", user: "u" } }],
  clusters: [{ name: "k", cluster }],
  users: [{ name: "u", user }],
});

describe("ServiceAccounts", () => {
  /** The API server's answers, as its API conventions have them. It takes one token, or a client certificate. */
  async function startApiServer(certificate = loopbackCertificate()) {
    const [own, client] = await Promise.all([certificate, createCertificate("/CN=client")]);
    const accounts = new Map();
    const tls = {
      cert: own.certificate,
      key: own.key,
      ca: client.certificate,
      requestCert: true,
      rejectUnauthorized: false,
    };
    const server = await serve(
      createServer(tls, ({ url, headers, socket }, response) => {
        const send = (code, body) =>
          response.writeHead(code, { "content-type": "application/json" }).end(JSON.stringify(body));
        const failure = (code, reason, details = {}) =>
          send(code, { kind: "Status", apiVersion: "v1", status: "Failure", reason, details, code });
        const [, namespace, name] =
          /^\/api\/v1\/namespaces\/([^/]+)\/serviceaccounts\/([^/]+)$/.exec(url) ?? [];
        const annotations = accounts.get(`${namespace}/${name}`);
        if (!socket.authorized && headers.authorization !== "Bearer example-token") failure(403, "Forbidden");
        else if (name === "swapped")
          send(200, { kind: "ServiceAccount", metadata: { name: "admin", namespace } });
        else if (name === "busy") failure(429, "TooManyRequests");
        else if (!annotations) failure(404, "NotFound", name && { name, kind: "serviceaccounts" });
        else
          send(200, { kind: "ServiceAccount", apiVersion: "v1", metadata: { name, namespace, annotations } });
      }),
    );
    onTestFinished(server.close);
    return { ...server, url: server.url.replace("http:", "https:"), ca: own.certificate, client, accounts };
  }

  it("come from the cluster as they are at that moment, and an outage is no pod without its role", async () => {
    const api = await startApiServer();
    const stale =
      "kind: ServiceAccount\nmetadata: { name: web, namespace: apps, annotations: { eks.amazonaws.com/role-arn: stale } }";
    const place = workplace({
      "config.yaml": {
        version: 1,
        irsa: { homelab: { serviceAccounts: [stale, { "apps/listed": role("listed") }] } },
        callers: { apiserver: { apiKeys: [apiKey.hash], grants: { irsa: { homelab: ["mutate"] } } } },
      },
      "client.key": api.client.key,
      kubeconfig: kubeconfigOf(
        { server: api.url, "certificate-authority-data": btoa(api.ca) },
        {
          "client-certificate-data": btoa(api.client.certificate),
          "client-key": "client.key",
          "as-user-extra": {},
        },
      ),
    });
    const { url } = await serveIn(place, standIn, ["--kubeconfig", "kubeconfig"]);
    async function roleOf(serviceAccountName) {
      const body = JSON.stringify(admissionReview({ serviceAccountName, containers: [{ name: "a" }] }));
      const reply = await fetch(`${url}/v1/irsa/homelab/mutate`, {
        method: "POST",
        headers: { authorization: `Bearer ${apiKey.key}` },
        body,
      });
      if (!reply.ok) return reply.status;
      return /AWS_ROLE_ARN","value":"([^"]+)/.exec(atob((await reply.json()).response.patch ?? ""))?.[1];
    }

    expect([await roleOf("web"), await roleOf("listed"), await roleOf("../../secrets/a")]).toEqual([
      undefined,
      role("listed"),
      undefined,
    ]);
    for (const name of ["created", "changed"]) {
      api.accounts.set("apps/web", { "eks.amazonaws.com/role-arn": role(name) });
      expect(await roleOf("web")).toBe(role(name));
    }
    await api.close();
    expect(await roleOf("web")).toBe(503);
  });

  it.each([
    ["insecure-skip-tls-verify", { "insecure-skip-tls-verify": true }, {}],
    ["proxy-url", { "proxy-url": "http://127.0.0.1:1" }, {}],
    ["as", {}, { as: "admin" }],
  ])("are not read through a kubeconfig that sets %s", (field, cluster, user) => {
    const place = workplace({
      kubeconfig: kubeconfigOf(
        { server: "https://127.0.0.1:1", ...cluster },
        { token: "example-token", ...user },
      ),
    });
    expect(() => fromKubeconfig(`${place.path}/kubeconfig`)).toThrow(`sets ${field}, which is not supported`);
  });

  it.each([
    ["an https server", { server: "http://127.0.0.1:1" }, { token: "example-token" }],
    ["no plugin is run", {}, { exec: { command: "aws" } }],
    ["without its client-key", {}, { "client-certificate-data": btoa("a") }],
    ["sets as,", { as: "" }, { token: "example-token", as: "admin" }],
    ["ENOENT", {}, { token: "example-token", tokenFile: "absent" }],
  ])("are not read through a kubeconfig that fails on %s", (cause, cluster, user) => {
    const kubeconfig = kubeconfigOf({ server: "https://127.0.0.1:1", ...cluster }, user);
    expect(() => fromKubeconfig(`${workplace({ kubeconfig }).path}/kubeconfig`)).toThrow(cause);
  });

  it("are read with a kubeconfig's tokenFile before its token, and with -data before a file", () => {
    const kubeconfig = kubeconfigOf(
      {
        server: "https://127.0.0.1:1",
        "certificate-authority": "file",
        "certificate-authority-data": btoa("data"),
      },
      { token: "inline", tokenFile: "file" },
    );
    const server = fromKubeconfig(`${workplace({ kubeconfig, file: "from-file\n" }).path}/kubeconfig`);
    expect([server.token(), server.tls().ca]).toEqual(["from-file", "data"]);
  });

  it("are not read through a kubeconfig that has two clusters of one name", () => {
    const kubeconfig = kubeconfigOf({ server: "https://127.0.0.1:1" }, { token: "example-token" });
    kubeconfig.clusters.push({ name: "k", cluster: { server: "https://127.0.0.1:2" } });
    expect(() => fromKubeconfig(`${workplace({ kubeconfig }).path}/kubeconfig`)).toThrow(
      "two clusters named k",
    );
  });

  function readThrough(api, cluster, name = "web") {
    const kubeconfig = kubeconfigOf(
      { server: api.url, "certificate-authority-data": btoa(api.ca), ...cluster },
      { token: "example-token" },
    );
    const read = readAnnotationsFrom(
      fromKubeconfig(`${workplace({ kubeconfig }).path}/kubeconfig`),
      "homelab",
    );
    return read({ cluster: "homelab", namespace: "apps", name });
  }

  it("are not taken for missing when the server's URL has a wrong path, or its answer is another", async () => {
    const api = await startApiServer();
    expect(await readThrough(api)).toEqual({});
    await expect(readThrough(api, { server: `${api.url}/api` })).rejects.toThrow("answered 404");
    await expect(readThrough(api, {}, "busy")).rejects.toThrow("answered 429");
    await expect(readThrough(api, {}, "swapped")).rejects.toThrow("answered 200 without that");
    api.accounts.set("apps/odd", { a: null });
    await expect(readThrough(api, {}, "odd")).rejects.toThrow("not text");
  });

  it("are read from a cluster whose authority is an intermediate, and from no other of the same root", async () => {
    const place = workplace();
    function signedBy({ certificate, key }, name, ...extra) {
      const issuer = [
        "-CA",
        place.write(`${name}.crt`, certificate),
        "-CAkey",
        place.write(`${name}.key`, key),
      ];
      return createCertificate(`/CN=${name}`, 2048, ...issuer, ...extra);
    }
    const root = await createCertificate("/CN=root");
    const [own, other] = await Promise.all([signedBy(root, "own"), signedBy(root, "other")]);
    const api = await startApiServer(signedBy(own, "leaf", "-addext", "subjectAltName=IP:127.0.0.1"));
    const trusting = ({ certificate }) =>
      readThrough(api, { "certificate-authority-data": btoa(certificate) });
    expect(await trusting(own)).toEqual({});
    await expect(trusting(other)).rejects.toThrow("UNABLE_TO_GET_ISSUER_CERT");
  });

  it("are not read from a server that has its name only as a common name", async () => {
    const api = await startApiServer(createCertificate("/CN=kubernetes"));
    await expect(readThrough(api, { "tls-server-name": "kubernetes" })).rejects.toThrow("ALTNAME_INVALID");
  });

  it("are read with a kubeconfig's client certificate as it is now", async () => {
    const [api, expired] = await Promise.all([startApiServer(), createCertificate("/CN=expired")]);
    const place = workplace({
      "client.crt": expired.certificate,
      "client.key": expired.key,
      kubeconfig: kubeconfigOf(
        { server: api.url, "certificate-authority-data": btoa(api.ca) },
        { "client-certificate": "client.crt", "client-key": "client.key" },
      ),
    });
    const read = readAnnotationsFrom(fromKubeconfig(`${place.path}/kubeconfig`), "homelab");
    const web = { cluster: "homelab", namespace: "apps", name: "web" };
    await expect(read(web)).rejects.toThrow("403");
    place.write("client.crt", api.client.certificate);
    place.write("client.key", api.client.key);
    expect(await read(web)).toEqual({});
  });

  it.each(["ca.crt", "token"])("are not read in a pod that has only its %s", (file) => {
    const { path } = workplace({ [file]: "a" });
    expect(() => inCluster({ KUBERNETES_SERVICE_HOST: "127.0.0.1" }, path)).toThrow(
      "needs the pod's ServiceAccount",
    );
  });

  it("are read in a pod with its token as it is now, and a refusal names the permission", async () => {
    const api = await startApiServer();
    const place = workplace({ "ca.crt": api.ca, token: "expired" });
    const env = { KUBERNETES_SERVICE_HOST: "127.0.0.1", KUBERNETES_SERVICE_PORT: new URL(api.url).port };
    const read = readAnnotationsFrom(inCluster(env, place.path), "homelab");
    const web = { cluster: "homelab", namespace: "apps", name: "web" };
    const annotations = { a: "b".repeat(1_200_000) };
    api.accounts.set("apps/web", annotations);
    await expect(read(web)).rejects.toThrow("get serviceaccounts");
    place.write("token", "example-token\n");
    expect([await read(web), await read({ ...web, cluster: "another" })]).toEqual([annotations, undefined]);
    api.accounts.set("apps/web", { a: "b".repeat(10 << 20) });
    await expect(read(web)).rejects.toThrow("over");
  });
});

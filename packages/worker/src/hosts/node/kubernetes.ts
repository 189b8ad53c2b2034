// Reads ServiceAccounts from the API server. It is one GET, for which Kubernetes' own client would add dozens of
// packages to every install.
import { existsSync, readFileSync } from "node:fs";
import { request } from "node:https";
import { dirname, resolve } from "node:path";
import { Readable } from "node:stream";
import { type Certificate, checkServerIdentity, type PeerCertificate } from "node:tls";
import { call, dig, digText, isObject, parseJson, variable } from "../../kernel/core.ts";
import { ensure } from "../../kernel/errors.ts";
import type { Env, ReadAnnotations } from "../../kernel/host.ts";
import { parseYaml } from "../../kernel/yaml.ts";
import { readTextFile } from "./files.ts";

/** How to reach one API server. */
export interface ApiServer {
  url: string;
  /** Both are read for each call, since the kubelet rotates a token's file, and others a certificate's. */
  tls(): {
    ca: string | undefined;
    cert?: string | undefined;
    key?: string | undefined;
    servername?: string | undefined;
  };
  token(): string | undefined;
}

const POD_SECRETS = "/var/run/secrets/kubernetes.io/serviceaccount";
/** Well within the 10 seconds that the API server gives a webhook. */
const TIMEOUT_MS = 3000;
/** An object may have 1.5 MiB, and JSON can spell a character with six. */
const MAX_REPLY_BYTES = 10 << 20;
/** Kubernetes' rule for the names of namespaces and ServiceAccounts. Nothing else goes into a URL. */
const NAME = /^[a-z\d]([a-z\d.-]{0,251}[a-z\d])?$/;

/** Fields of a kubeconfig's cluster or user that would change who is asked, or as whom. */
const UNSUPPORTED_FIELDS = {
  cluster: ["insecure-skip-tls-verify", "proxy-url"],
  user: ["as", "as-uid", "as-groups", "as-user-extra"],
};

/** As Go has it: the authority that a cluster names may be an intermediate, and a common name vouches for no host. */
const GO_TLS = {
  allowPartialTrustChain: true,
  checkServerIdentity: (host: string, certificate: PeerCertificate) =>
    checkServerIdentity(host, { ...certificate, subject: {} as Certificate }),
};

/** Recipes for a kubeconfig often have `as-user-extra: {}`. */
const isSet = (value: unknown): boolean =>
  Boolean(value && typeof value === "object" ? Object.keys(value).length : value);

/** The cluster that this process is a pod of. */
export function inCluster(env: Env, folder = POD_SECRETS): ApiServer {
  const [host, port = "443"] = [
    variable(env, "KUBERNETES_SERVICE_HOST"),
    variable(env, "KUBERNETES_SERVICE_PORT"),
  ];
  ensure(host, "invalid_config", "--in-cluster works in a pod, and KUBERNETES_SERVICE_HOST is not set");
  ensure(
    existsSync(`${folder}/ca.crt`) && existsSync(`${folder}/token`),
    "invalid_config",
    `--in-cluster needs the pod's ServiceAccount in ${folder}`,
  );
  return {
    url: `https://${host.includes(":") ? `[${host}]` : host}:${port}`,
    tls: () => ({ ca: readFileSync(`${folder}/ca.crt`, "utf8") }),
    token: () => readFileSync(`${folder}/token`, "utf8").trim(),
  };
}

/** The current context of a kubeconfig whose user has a token or a client certificate. */
export function fromKubeconfig(path: string): ApiServer {
  const [file] = parseYaml(readTextFile(path), { name: path });
  function find(kind: "context" | "cluster" | "user", name: string | undefined): unknown {
    const list = dig(file, `${kind}s`);
    const [found, another] = Array.isArray(list) ? list.filter((item) => dig(item, "name") === name) : [];
    ensure(found, "invalid_config", `${path} has no ${kind} for its current-context`);
    ensure(!another, "invalid_config", `${path} has two ${kind}s named ${name}`);
    return dig(found, kind);
  }
  const context = find("context", digText(file, "current-context"));
  const [cluster, user] = [
    find("cluster", digText(context, "cluster")),
    find("user", digText(context, "user")),
  ];

  const unsupported =
    UNSUPPORTED_FIELDS.cluster.find((field) => isSet(dig(cluster, field))) ??
    UNSUPPORTED_FIELDS.user.find((field) => isSet(dig(user, field)));
  ensure(!unsupported, "invalid_config", `${path} sets ${unsupported}, which is not supported`);

  /** A field's text: inline as base64, or in a file beside the kubeconfig. */
  function load(section: unknown, field: string): string | undefined {
    const [data, name] = [digText(section, `${field}-data`), digText(section, field)];
    return data ? atob(data) : name && readFileSync(resolve(dirname(path), name), "utf8");
  }

  const server = {
    url: digText(cluster, "server")?.replace(/\/$/, "") ?? "",
    tls: () => ({
      ca: load(cluster, "certificate-authority"),
      cert: load(user, "client-certificate"),
      key: load(user, "client-key"),
      servername: digText(cluster, "tls-server-name"),
    }),
    token: () => load(user, "tokenFile")?.trim() || digText(user, "token"),
  };
  ensure(server.url.startsWith("https://"), "invalid_config", `${path} must name an https server`);
  const [{ cert, key }, token] = [server.tls(), server.token()];
  ensure(!cert || key, "invalid_config", `${path} has a client certificate without its client-key`);
  ensure(
    cert || token,
    "invalid_config",
    `${path} must give its user a token, a tokenFile or a client certificate: no plugin is run`,
  );
  return server;
}

/** Node's `fetch` takes no certificate authority and no client certificate. */
function get(server: ApiServer, url: string, { signal }: RequestInit): Promise<Response> {
  const token = server.token();
  const headers = { accept: "application/json", ...(token && { authorization: `Bearer ${token}` }) };
  return new Promise((resolve, reject) => {
    const options = { ...GO_TLS, ...server.tls(), headers, signal: signal ?? undefined };
    const outgoing = request(url, options, (incoming) => {
      const body = Readable.toWeb(incoming) as unknown as ReadableStream<Uint8Array>;
      resolve({ status: incoming.statusCode, body } as Response);
    });
    outgoing.on("error", reject).end();
  });
}

/**
 * Asks the API server for each pod, and keeps nothing. So a ServiceAccount that was created or changed a moment
 * before its pod is seen, which a watch cannot promise.
 */
export function readAnnotationsFrom(server: ApiServer, ownCluster: string): ReadAnnotations {
  return async ({ cluster, namespace, name }) => {
    if (cluster !== ownCluster) return undefined;
    if (!NAME.test(namespace) || !NAME.test(name)) return {};
    const url = `${server.url}/api/v1/namespaces/${namespace}/serviceaccounts/${name}`;
    const options = { fetch: get.bind(undefined, server), timeoutMs: TIMEOUT_MS };
    const { status, text } = await call("the API server", url, {}, options, MAX_REPLY_BYTES);

    const reply = parseJson(text);
    // A wrong path in the server's URL gives a NotFound too, but one that names nothing.
    const missing = `${digText(reply, "details", "kind")}/${digText(reply, "details", "name")}`;
    if (status === 404 && missing === `serviceaccounts/${name}`) return {};
    ensure(
      status !== 401 && status !== 403,
      "upstream_refused",
      `the API server answered ${status}: allow the server to get serviceaccounts`,
    );
    const found = `${digText(reply, "metadata", "namespace")}/${digText(reply, "metadata", "name")}`;
    ensure(
      status === 200 && digText(reply, "kind") === "ServiceAccount" && found === `${namespace}/${name}`,
      "service_unavailable",
      `the API server answered ${status} without that ServiceAccount`,
    );
    const annotations = dig(reply, "metadata", "annotations") ?? {};
    ensure(
      isObject(annotations) && Object.values(annotations).every((value) => typeof value === "string"),
      "service_unavailable",
      "the API server sent annotations that are not text",
    );
    return annotations as Record<string, string>;
  };
}

// Reads the published vectors into arguments for `sign` and `presign`.
import { files } from "../../../../scripts/vectors.ts";
import { parseDatetime } from "./fixtures.ts";

export { files };
export const noVectors = Object.keys(files).length === 0;
export const vectors = JSON.parse(
  files["sigv4-vectors.json"] ?? '{"requests":[],"chunked":[],"postPolicy":[],"sigv4aKeys":[]}',
);

export const optionsOf = ({ credentials, region, service, datetime }) => ({
  credentials,
  region,
  service,
  date: parseDatetime(datetime),
});

export function parseHttp(text) {
  const split = text.indexOf("\n\n");
  // Folded lines are joined, as an HTTP parser does before any signer sees them.
  const head = (split < 0 ? text : text.slice(0, split)).replace(/\n[ \t]+/g, " ");
  const [start, ...lines] = head.split("\n").filter(Boolean);
  const [, method, path, query = ""] = /^(\S+) ([^?]*)(\?.*)? HTTP\/1\.1$/.exec(start);
  const headers = lines.map((line) => /^([^:]+):(.*)$/.exec(line).slice(1));
  const host = headers.find(([name]) => name.toLowerCase() === "host")[1];
  return {
    method,
    url: `https://${host}/${query}`,
    path,
    headers,
    body: split < 0 ? "" : text.slice(split + 2),
  };
}

/** The cases of AWS's suite that have an expected output. */
export function suite(version) {
  const pattern = new RegExp(`^(aws-signing-test-suite/${version}/([^/]+))/header-signature.txt$`);
  return Object.keys(files).flatMap((path) => {
    const [, folder, name] = pattern.exec(path) ?? [];
    if (!folder) return [];
    const read = (file) => files[`${folder}/${file}`];
    const context = JSON.parse(read("context.json"));
    const options = {
      credentials: {
        accessKeyId: context.credentials.access_key_id,
        secretAccessKey: context.credentials.secret_access_key,
        sessionToken: context.credentials.token,
      },
      region: context.region,
      service: context.service,
      date: new Date(context.timestamp),
      normalizePath: context.normalize,
      appendSessionToken: context.omit_session_token,
    };
    return {
      name,
      read,
      request: parseHttp(read("request.txt")),
      header: { ...options, payloadHeader: context.sign_body },
      query: { ...options, expiresIn: context.expiration_in_seconds },
    };
  });
}

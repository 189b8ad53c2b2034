// Real clients, over real HTTP, to a server that runs verifyRequest.
import { writeFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { inspect } from "node:util";
import { runInNewContext } from "node:vm";
import { GetObjectCommand, PutObjectCommand, S3Client } from "@aws-sdk/client-s3";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
import { AwsClient } from "aws4fetch";
import { afterAll, expect, it } from "vitest";
import { output, scratchFolder } from "../../../scripts/run.ts";
import { bundle, runtimes } from "../../../scripts/runtimes.ts";
import { serve } from "../../../scripts/serve.ts";
import { isolatedEnv, lacks } from "../../../scripts/tools.ts";
import { AwsClient as OurClient } from "../src/aws4fetch/index.ts";
import { createFetch, sign } from "../src/index.ts";
import { verifyRequest } from "../src/verify/index.ts";
import { expectError, keys } from "./support/fixtures.ts";

const options = {
  region: "us-east-1",
  service: "s3",
  getSecret: (id) => (id === keys.accessKeyId ? keys.secretAccessKey : undefined),
};
const Key = "a b+c/é*(1).txt";
let received;

const server = await serve(async (request, response) => {
  received = {
    method: request.method,
    url: server.url + request.url,
    headers: request.headers,
    body: await buffer(request),
  };
  response.end();
});
afterAll(server.close);

const sdk = new S3Client({
  region: "us-east-1",
  credentials: { ...keys },
  endpoint: server.url,
  forcePathStyle: true,
});
const env = isolatedEnv({ AWS_ACCESS_KEY_ID: keys.accessKeyId, AWS_SECRET_ACCESS_KEY: keys.secretAccessKey });
const aws = (...args) =>
  output("aws", ["--region", "us-east-1", "--endpoint-url", server.url, ...args], { env });
const objectUrl = `${server.url}/bucket/${encodeURIComponent(Key)}?x-id=PutObject`;

async function expectOnlyThisAccepted(send) {
  await send();
  const { accessKeyId, payloadSigned, signedHeaders } = await verifyRequest(received, options);
  expect(accessKeyId).toBe(keys.accessKeyId);

  const changes = [
    { method: "DELETE" },
    { url: received.url.replace("bucket", "other") },
    { url: received.url.replace(/\?|$/, "?acl&") },
  ];
  for (const name of signedHeaders.filter((name) => !/^(host|x-amz-(date|content-sha256))$/.test(name))) {
    changes.push({ headers: { ...received.headers, [name]: "changed" } });
  }
  for (const change of changes)
    await expectError(verifyRequest({ ...received, ...change }, options), "signature_mismatch");
  if (payloadSigned)
    await expectError(verifyRequest({ ...received, body: "other" }, options), "payload_mismatch");
}

it.each([
  [
    "the AWS SDK",
    () =>
      sdk.send(new PutObjectCommand({ Bucket: "bucket", Key, Body: "hello", Metadata: { note: "a  b" } })),
  ],
  [
    "the AWS SDK's presigner",
    async () => fetch(await getSignedUrl(sdk, new GetObjectCommand({ Bucket: "bucket", Key }))),
  ],
  [
    "aws4fetch",
    () => new AwsClient({ ...keys, ...options }).fetch(objectUrl, { method: "PUT", body: "hello" }),
  ],
  [
    "createFetch",
    () => createFetch({ ...options, credentials: keys })(objectUrl, { method: "PUT", body: "hello" }),
  ],
  [
    "createFetch with a stream",
    () =>
      createFetch({ ...options, credentials: keys })(objectUrl, {
        method: "PUT",
        body: new Blob(["hello"]).stream(),
      }),
  ],
])("verifies %s", (_, send) => expectOnlyThisAccepted(send));

it.skipIf(lacks("aws"))("verifies the AWS CLI, in both forms", async () => {
  using folder = scratchFolder();
  writeFileSync(`${folder.path}/body`, "hello");
  writeFileSync(`${folder.path}/config`, "[default]\ns3 =\n  signature_version = s3v4\n");
  env.AWS_CONFIG_FILE = `${folder.path}/config`;
  await expectOnlyThisAccepted(() =>
    aws("s3api", "put-object", "--bucket", "bucket", "--key", Key, "--body", `${folder.path}/body`),
  );
  await expectOnlyThisAccepted(async () => fetch(await aws("s3", "presign", `s3://bucket/${Key}`)));
});

it.each(["node", "deno", "bun", "workerd"])("verifies streams that %s sends", async (runtime) => {
  const uploads = [];
  await using s3 = await serve(async (request, response) => {
    const upload = {
      method: request.method,
      url: s3.url + request.url,
      headers: request.headers,
      body: await buffer(request),
    };
    uploads.push(upload);
    response.end();
  });
  const contents = `
    import { createFetch } from "../src/index.ts";
    import { signChunked } from "../src/s3/index.ts";
    const options = ${JSON.stringify({ ...options, credentials: keys })};
    const stream = () => new Blob(["hello"]).stream().pipeThrough(new TransformStream());
    export default async () => {
      await (await createFetch(options)("${s3.url}/a", { method: "PUT", body: stream(), headers: { "content-length": "5" } })).text();
      const { url, method, headers, encoder } = await signChunked({ url: "${s3.url}/b" }, { ...options, decodedLength: 5 });
      return (await fetch(url, { method, headers, body: stream().pipeThrough(encoder), duplex: "half" })).text();
    };`;
  await runtimes[runtime](await bundle({ stdin: { contents, resolveDir: import.meta.dirname } }));

  const [plain, chunked] = uploads;
  expect([(await verifyRequest(plain, options)).accessKeyId, `${plain.body}`]).toEqual([
    keys.accessKeyId,
    "hello",
  ]);
  // Deno sends no stream's length, whatever it is told.
  if (runtime !== "deno") expect(plain.headers["content-length"]).toBe("5");
  expect(`${chunked.body}`).toMatch(/^5;chunk-signature=\w{64}\r\nhello\r\n0;/);
  for (const name of /SignedHeaders=([^,]+)/.exec(chunked.headers.authorization)[1].split(";"))
    expect(chunked.headers).toHaveProperty(name);
});

it("signs bytes and dates from another realm, and logs no secret", async () => {
  const [body, date] = runInNewContext("[new Uint8Array([1]).buffer, new Date(1e12)]");
  const signWith = (bytes, time) =>
    sign({ url: server.url, body: bytes }, { ...options, credentials: keys, date: time });
  expect(await signWith(body, date)).toEqual(await signWith(Uint8Array.of(1), new Date(1e12)));
  expect(inspect(new OurClient(keys))).not.toContain(keys.secretAccessKey);
});

it("createFetch takes no credentials through a real redirect", async () => {
  await using first = await serve((_, response) =>
    response.writeHead(307, { location: `${server.url}/moved` }).end(),
  );
  const response = await createFetch({ ...options, credentials: { ...keys, sessionToken: "t" } })(first.url);
  expect([
    response.url,
    Object.keys(received.headers).filter((name) => /amz|authorization/.test(name)),
  ]).toEqual([`${server.url}/moved`, []]);
});

// Our tokens and policies beside those of AWS's own packages, which run on Node alone.
import { getToken } from "@aws/bedrock-token-generator";
import { S3Client } from "@aws-sdk/client-s3";
import { DsqlSigner } from "@aws-sdk/dsql-signer";
import { Signer } from "@aws-sdk/rds-signer";
import { createPresignedPost } from "@aws-sdk/s3-presigned-post";
import { generateAuthTokenFromCredentialsProvider } from "aws-msk-iam-sasl-signer-js";
import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { createPostPolicy } from "../src/s3/index.ts";
import * as tokens from "../src/tokens/index.ts";
import { at, date, session } from "./support/fixtures.ts";

beforeAll(() => vi.useFakeTimers({ now: date, toFake: ["Date"] }));
afterAll(() => vi.useRealTimers());

const theirOptions = () => ({ region: at.region, credentials: { ...session } });

/** The packages order their parameters differently, which changes no signature. */
function parts(url) {
  const [start, query] = url.split("?");
  return [
    start,
    query
      .split("&")
      .filter((part) => !part.startsWith("User-Agent="))
      .sort(),
  ];
}

it("RDS", async () => {
  const theirs = await new Signer({
    ...theirOptions(),
    hostname: "db.example.com",
    port: 3306,
    username: "a b@c",
  }).getAuthToken();
  expect(
    parts((await tokens.createRdsToken({ ...at, host: "db.example.com", port: 3306, user: "a b@c" })).token),
  ).toEqual(parts(theirs));
});

it("DSQL", async () => {
  const host = "c.dsql.us-east-1.on.aws";
  const theirs = await new DsqlSigner({
    ...theirOptions(),
    hostname: host,
    expiresIn: 60,
  }).getDbConnectAuthToken();
  expect(parts((await tokens.createDsqlToken({ ...at, host, expiresIn: 60 })).token)).toEqual(parts(theirs));
});

it("MSK", async () => {
  const theirs = await generateAuthTokenFromCredentialsProvider({
    region: at.region,
    awsCredentialsProvider: async () => ({ ...session }),
  });
  const ours = await tokens.createMskToken(at);
  const decode = ({ token }) => Buffer.from(token, "base64url").toString();
  expect(parts(decode(ours))).toEqual(parts(decode(theirs)));
  expect([ours.expiresAt.getTime(), ours.token]).toEqual([
    theirs.expiryTime,
    expect.stringMatching(/^[\w-]+$/),
  ]);
});

it("Bedrock", async () => {
  const decode = (token) => atob(/^bedrock-api-key-(.*)$/.exec(token)[1]);
  const ours = decode((await tokens.createBedrockToken(at)).token);
  expect(parts(ours)).toEqual(parts(decode(await getToken(theirOptions()))));
  expect(ours).toMatch(/&Version=1$/);
});

it.each(["photo.png", "uploads/$" + "{filename}"])("a POST policy for %s", async (key) => {
  const conditions = [["content-length-range", 0, 1024]];
  const fields = { "Content-Type": "image/png" };
  const client = new S3Client({ ...theirOptions(), endpoint: "http://127.0.0.1:9" });
  const { bucket, ...theirs } = (
    await createPresignedPost(client, { Bucket: "b", Key: key, Fields: fields, Conditions: [...conditions] })
  ).fields;
  expect((await createPostPolicy({ ...at, bucket, key, fields, conditions })).fields).toEqual(theirs);
});

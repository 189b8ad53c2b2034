import { expect, it } from "vitest";
import { readPastedCredentials } from "./credentials.ts";

const [id, secret, token] = ["ASIAEXAMPLE", "wJal/r+EXAMPLE", "tok+en/ex=="];
const exports = `export AWS_ACCESS_KEY_ID="${id}"\nexport AWS_SECRET_ACCESS_KEY='${secret}'\nexport AWS_SESSION_TOKEN=${token}\n`;
const fields = {
  AccessKeyId: id,
  SecretAccessKey: secret,
  SessionToken: token,
  Expiration: "2025-01-15T10:30:45Z",
};

it.each([
  ["export lines", exports],
  [
    "export lines with a BOM, CRLF and a comment",
    `\uFEFF# export AWS_ACCESS_KEY_ID=OLD\r\n${exports.replaceAll("\n", "\r\n")}`,
  ],
  ["PowerShell", exports.replaceAll("export ", "$Env:").replaceAll('="', ' = "')],
  ["cmd", `SET AWS_ACCESS_KEY_ID=${id}\nSET AWS_SECRET_ACCESS_KEY=${secret}\nSET AWS_SESSION_TOKEN=${token}`],
  [
    "a profile",
    `[dev]\naws_access_key_id = ${id}\naws_secret_access_key\t=\t${secret}  ; note\naws_session_token=${token}`,
  ],
  ["STS's JSON", JSON.stringify({ Credentials: fields, AssumedRoleUser: { Arn: "arn" } }, null, 2)],
  ["JSON with escaped slashes", JSON.stringify(fields).replaceAll("/", "\\/")],
  [
    "the metadata service's JSON",
    `{ "AccessKeyId" : "${id}", "SecretAccessKey" : "${secret}", "Token" : "${token}" }`,
  ],
  [
    "STS's XML",
    Object.entries(fields)
      .map(([name, value]) => `<${name}>${value}</${name}>`)
      .join(""),
  ],
])("reads %s", (_, paste) =>
  expect(readPastedCredentials(paste)).toEqual({
    accessKeyId: id,
    secretAccessKey: secret,
    sessionToken: token,
  }),
);

it("does not choose between two profiles, or take half of one", () => {
  expect(() => readPastedCredentials(`${exports}aws_access_key_id = OTHER`)).toThrow("one profile at a time");
  expect(() =>
    readPastedCredentials(`aws_access_key_id = ${id}\naws_secret_access_key =\nregion = us-east-1`),
  ).toThrow("No secret access key");
});

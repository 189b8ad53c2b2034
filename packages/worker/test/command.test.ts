// `subtle-sigv4-server check`, `map`, `api-key` and `signing-key`, as a process.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { ACCOUNT } from "../dev/index.ts";
import { readConfigFile } from "../src/hosts/node/files.ts";
import { createService } from "../src/service.ts";
import { workplace } from "./process.ts";
import { role } from "./support.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const CONFIG = `version: 1
clusters:
  prod:
    region: us-east-1
    review:
      describeInstances: true
      mappings: [{ file: aws-auth.yaml }, { file: authenticator.yaml }]
`;
const files = {
  "config.yaml": CONFIG,
  "aws-auth.yaml": fixture("aws-auth.yaml"),
  "authenticator.yaml": fixture("authenticator.yaml"),
};

describe("a config's files", () => {
  const readWith = (changed) => readConfigFile(`${workplace({ ...files, ...changed }).path}/config.yaml`);
  const latin1 = (text) => Buffer.from(text, "latin1");

  it("are read from UTF-16 with CRLF as from UTF-8", () => {
    const utf16 = (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
    expect(
      readWith({ "config.yaml": utf16(CONFIG), "aws-auth.yaml": utf16(files["aws-auth.yaml"]) }),
    ).toEqual(readWith());
  });

  it("may be in a legacy code page where only comments tell, also inside aws-auth's lists", async () => {
    const { command } = workplace({
      ...files,
      "config.yaml": latin1(`# Müller\n${CONFIG.replace("us-east-1", "us-east-1 # Köln")}`),
      "aws-auth.yaml": latin1(
        files["aws-auth.yaml"]
          .replace("mapRoles: |\n", "mapRoles: |\n    # Müller\n")
          .replace("username: second", "username: second # é"),
      ),
    });
    expect((await command(["map", role("Twice")])).stdout).toContain("user:        second\n");
  });

  it.each([
    ["config.yaml is empty", "# nothing"],
    ["config.yaml holds several", "version: 1\n---\nversion: 1"],
    [/^(?!.*ssv4_).*config.yaml is not YAML.* at line \d/s, "apiKeys: [ssv4_EXAMPLE\nnext: 1"],
    ["cannot be read (EISDIR)", "a: { file: . }"],
  ])("are refused with %s", (message, text) =>
    expect(() => readWith({ "config.yaml": text })).toThrow(message),
  );

  it("have a no-break space read as a space in the config itself, and not in a file that it names", () => {
    const read = readWith({ "config.yaml": "a:\u00A0b\u00A0c\nd: { e: { file: text } }", text: "f\u00A0g" });
    expect(read).toEqual({ a: "b c", d: { e: "f\u00A0g" } });
  });

  it("are refused as mappings if they start with two byte-order marks", async () => {
    const place = workplace({ ...files, "aws-auth.yaml": `\uFEFF\uFEFF${files["aws-auth.yaml"]}` });
    expect(await place.command(["check"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("U+FEFF"),
    });
  });

  it("may hold the replacement character itself, in UTF-8 or UTF-16", () => {
    const utf16 = () => Buffer.from("\uFEFFa: \uFFFD\r\n", "utf16le");
    for (const saved of ["a: \uFFFD", utf16(), utf16().swap16()])
      expect(readWith({ "config.yaml": saved })).toEqual({ a: "\uFFFD" });
  });

  it.each([
    ["config.yaml, line 2", { "config.yaml": latin1('version: 1\naembit: "a # é"') }],
    [
      "aws-auth.yaml, line 19",
      { "aws-auth.yaml": latin1(files["aws-auth.yaml"].replace("second", "müller")) },
    ],
  ])("are refused at %s where a value has such bytes", (place, changed) => {
    expect(() => readWith(changed)).toThrow(`${place}: is not UTF-8`);
  });
});

it("check prints warnings apart, and fails for a faulty config without quoting a key", async () => {
  const { command } = workplace({
    ...files,
    "bad.yaml": "version: 1\ncallers: { ci: { apiKeys: [ssv4_EXAMPLE], grants: {} } }",
  });
  expect(await command(["check"])).toEqual({
    status: 0,
    stdout: expect.stringContaining("clusters: 1"),
    stderr: expect.stringMatching(
      /^Warning: clusters\.prod\.review\.mappings\[0\], mapRoles\[1\]: .* has a path/,
    ),
  });
  expect(await command(["check", "bad.yaml"])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^(?!.*ssv4_).*callers\.ci\.apiKeys\[0\]/s),
  });
});

describe("map", () => {
  const session = (name) => `arn:aws:sts::${ACCOUNT}:assumed-role/${name}`;

  it("says which user and groups an ARN would get, and which entry decided", async () => {
    expect(await workplace(files).command(["map", session("runner/ada@example.com")])).toEqual({
      status: 0,
      stderr: "",
      stdout: `prod
  user:        runner:${ACCOUNT}:ada-example.com
  groups:      ci, raw:ada@example.com
  decided by:  mappings[0], mapRoles[1]
`,
    });
  });

  it.each([
    [
      role("team/Node"),
      0,
      { username: "system:node:{{EC2PrivateDNSName}}", decidedBy: "mappings[0], mapRoles[0]" },
    ],
    ["arn:aws:iam::012345678901:user/a", 0, { groups: [], decidedBy: "mappings[0], mapAccounts[0]" }],
    [session("Free/admin-ada"), 3, { refused: expect.stringContaining("reserved prefix admin-") }],
    [role("Recreated"), 3, { refused: expect.stringContaining("--user-id") }],
    [
      "arn:aws:sts::012345678901:assumed-role/aws:ec2-instance/i-1",
      3,
      { refused: expect.stringContaining("AWS keeps") },
    ],
    [role("Other"), 3, { refused: `${role("Other")} is not mapped` }],
  ])("answers for %s with status %i", async (arn, status, prod) => {
    const ran = await workplace(files).command(["map", arn, "--json", "--cluster", "prod"]);
    expect([ran.status, JSON.parse(ran.stdout)]).toMatchObject([status, { prod }]);
  });

  it("takes a userid and a session's name as flags", async () => {
    const { command } = workplace(files);
    const [recreated, runner] = await Promise.all([
      command(["map", role("Recreated"), "--user-id", "AROAOTHER"]),
      command(["map", role("runner"), "--session-name", "ada"]),
    ]);
    expect([recreated.status, runner.stdout]).toEqual([0, expect.stringContaining("raw:ada")]);
  });

  it("refuses a node that EC2 would not be asked for", async () => {
    const server = {
      ec2DescribeInstancesRoleARN: "arn:aws:iam::999999999999:role/describe",
      mapRoles: [{ roleARN: role("Node"), username: "{{EC2PrivateDNSName}}" }],
    };
    const review = { mappings: [JSON.stringify({ server })] };
    const place = workplace({
      "config.yaml": { version: 1, clusters: { prod: { region: "us-east-1", review } } },
    });
    expect(await place.command(["map", session("Node/i-00000001")])).toMatchObject({
      status: 3,
      stdout: expect.stringContaining("describeInstances is not set"),
    });
  });
});

it("api-key and signing-key print what the service takes", async () => {
  const { command } = workplace();
  const [key, hash] = (await command(["api-key"])).stdout.match(/ssv4_\S+|sha256:\S+/g);
  expect(hash).toBe(`sha256:${createHash("sha256").update(key).digest("hex")}`);

  const service = createService({
    version: 1,
    publicUrl: "https://auth.example",
    keyless: { roleArn: role("a"), region: "us-east-1" },
  });
  const before = Date.now();
  const env = { OIDC_SIGNING_KEY_1: (await command(["signing-key"])).stdout };
  const dayBeforeItSigns = Date.parse(JSON.parse(env.OIDC_SIGNING_KEY_1).signFrom) - 86_400_000;
  expect(dayBeforeItSigns).toSatisfy((time) => before <= time && time <= Date.now());
  expect(Buffer.from(key.slice("ssv4_".length), "base64url")).toHaveLength(32);
  expect((await service.fetch(new Request("https://auth.example/oidc/worker/jwks.json"), env)).status).toBe(
    200,
  );
});

import { describe, expect, it } from "vitest";
import { at, expectError, keys } from "../../test/support/fixtures.ts";
import { smithy, smithyRequest } from "../../test/support/peers.ts";
import { createEdgeAuthPayload, createEdgeHeaders } from "./index.ts";

const clientId = "aembit:useast2:a1b2c3:identity:aws_role:00000000-0000-0000-0000-000000000000";
const lambdaArn = "arn:aws:lambda:us-east-1:123456789012:function:report:$LATEST";

describe("the Edge API payload", () => {
  it("matches botocore, in the form of Aembit's docs", async () => {
    expect(await createEdgeAuthPayload({ ...at, clientId, lambdaArn })).toEqual({
      clientId,
      client: {
        aws: {
          stsGetCallerIdentity: {
            region: "us-east-1",
            headers: {
              "Content-Type": "application/x-www-form-urlencoded; charset=utf-8",
              "X-Amz-Date": "20250115T103045Z",
              "X-Amz-Security-Token": "tok+en/ex==",
              Authorization:
                "AWS4-HMAC-SHA256 Credential=AKIDEXAMPLE/20250115/us-east-1/sts/aws4_request, " +
                "SignedHeaders=content-type;host;x-amz-date;x-amz-security-token, " +
                "Signature=a18026cc7355cf7ddcb7bcffcf5c72c3dd872ea9563074202b51958214f38e7d",
            },
          },
          lambda: { arn: lambdaArn },
        },
      },
    });
  });

  it("leaves out what it does not have, since the schema forbids extras", async () => {
    const { aws } = (await createEdgeAuthPayload({ ...at, credentials: keys, clientId })).client;
    expect(Object.keys(aws)).toEqual(["stsGetCallerIdentity"]);
    expect(Object.keys(aws.stsGetCallerIdentity.headers)).toEqual([
      "Content-Type",
      "X-Amz-Date",
      "Authorization",
    ]);
  });

  it("signs for China's own host", async () => {
    const options = { ...at, region: "cn-north-1", service: "sts" };
    const ours = await createEdgeHeaders(options);
    const request = smithyRequest({
      method: "POST",
      url: "https://sts.cn-north-1.amazonaws.com.cn/",
      headers: { "content-type": ours["Content-Type"] },
      body: "Action=GetCallerIdentity&Version=2011-06-15",
    });
    const theirs = await smithy(options).sign(request, { signingDate: at.date });
    expect(ours.Authorization).toBe(theirs.headers.authorization);
  });

  it.each([
    ["clientId", { clientId: "" }, "invalid_option"],
    ["lambdaArn", { lambdaArn: "report" }, "invalid_option"],
    ["region", { region: "evil.example#" }, "invalid_region"],
  ])("names a bad %s", (field, change, code) =>
    expectError(createEdgeAuthPayload({ ...at, clientId, ...change }), code, field),
  );
});

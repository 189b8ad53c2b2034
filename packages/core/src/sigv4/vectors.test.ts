import { describe, expect, it } from "vitest";
import { noVectors, optionsOf, parseHttp, suite, vectors } from "../../test/support/published.ts";
import { presign, sign } from "./sign.ts";

const parametersOf = (url) => [...new URL(url).searchParams].sort();

describe.skipIf(noVectors)("AWS's v4 suite", () => {
  const cases = suite("v4");

  it("has 38 cases", () => expect(cases).toHaveLength(38));

  for (const { name, read, request, ...options } of cases) {
    it.each([
      ["header", sign],
      ["query", presign],
    ])(`${name}, %s form`, async (form, signIt) => {
      const signed = await signIt(request, options[form]);
      expect(signed.canonicalRequest).toBe(read(`${form}-canonical-request.txt`));
      expect(signed.stringToSign).toBe(read(`${form}-string-to-sign.txt`));
      expect(signed.signature).toBe(read(`${form}-signature.txt`));

      const sent = parseHttp(read(`${form}-signed-request.txt`));
      const sentHeaders = new Headers(sent.headers);
      expect(signed.url.split("?")[0]).toBe(`https://example.amazonaws.com${sent.path}`);
      expect(parametersOf(signed.url)).toEqual(parametersOf(sent.url));
      for (const header of ["authorization", "x-amz-date", "x-amz-security-token"]) {
        expect(signed.headers[header] ?? null).toBe(sentHeaders.get(header));
      }
    });
  }
});

describe.skipIf(noVectors)("published requests", () => {
  it.each(vectors.requests)("$name", async (vector) => {
    const options = { ...optionsOf(vector), expiresIn: vector.expires };
    const { canonicalRequest, stringToSign, signature } = vector;
    const signed = await (vector.expires ? presign : sign)(vector, options);
    expect(signed).toMatchObject({ canonicalRequest, stringToSign, signature });
  });
});

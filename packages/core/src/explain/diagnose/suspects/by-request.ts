// Without proof: what in the paste most often causes a mismatch, the strongest clue first.

import { show } from "../../../paste.ts";
import { isSignable } from "../../../sigv4/headers.ts";
import { PAYLOAD_HEADER, UNSIGNED_PAYLOAD } from "../../../sigv4/payload.ts";
import { EMPTY_SHA256 } from "../../../sigv4/subtle.ts";
import { startsWithSecret } from "../../read/pasted-request.ts";
import { isHexDigest, splitQuery } from "../../read/signing-strings.ts";
import { droppedHeader, emptyChecksum, volatileHeader } from "../findings.ts";
import { FAULT, FIX } from "../fixes.ts";
import { BY_SERVER } from "./by-server.ts";
import type { Suspect } from "./suspect.ts";

/** The words and the host by which Google Cloud Storage is known. */
const GOOGLE =
  /SignatureDoesNotMatch\W{1,30}(<Message>)?Access denied|operation: Access denied\.|Google secret key|gzip\(gfe\)|storage\.googleapis\.com/i;
/** A header that only an upload signs, or a parameter that only an upload has. */
const OF_AN_UPLOAD =
  /x-id=(PutObject|UploadPart)|uploadId=|content-(type|md5|length)|x-amz-(acl|meta-|sdk-checksum|server-side|tagging)/i;
/** What links pick up from mail, analytics and caches. */
const ADDED_TO_LINKS =
  /^(utm_\w+|fbclid|gclid|_|_ga|v|t|ts|timestamp|cb|cachebust\w*|w|width|download|amp%3B.*)$/i;
/** `<Key>a+b`, `s3://bucket/é` or `https://host/a@b`: a name in an error's words that is not plain. */
const NAME_TO_ESCAPE = /(<Resource>|<Key>|(s3|https?):\/\/[\w.:-]+\/)[\w./~-]{0,300}([%@+(!$&=*]|:\w|[^ -~])/;
/** `résumé.pdf`: a file's name beyond ASCII, anywhere in the words. */
const FILE_BEYOND_ASCII = /(?![a-z])\p{L}[\w-]{0,100}\.[a-z]{3,4}\b/iu;
/** A Bedrock model's id or a Lambda function's ARN, each of which puts a colon into the path. */
const COLON_IN_PATH = /bedrock|\/functions\/arn/i;
/** The escapes of * ! ' ( and ), which encodeURIComponent leaves bare. */
const SPARED_BY_JAVASCRIPT = /%(2A|21|27|28|29)/;

const withoutValue = (headers: Map<string, string>): string | undefined =>
  [...headers].find(([, value]) => !value)?.[0];
const firstEscape = (text: string): string | undefined => /%(?!25)[\dA-F]{2}/.exec(text)?.[0];
const charOf = (code = ""): string =>
  code < "%80" ? show(decodeURIComponent(code)) : "a character beyond ASCII";

function leftBare(where: string, text: string): string | undefined {
  const code = SPARED_BY_JAVASCRIPT.exec(text)?.[0];
  return (
    code &&
    `AWS signs the ${charOf(code)} in the ${where} as ${code}, and most escaping functions leave it bare. Escape ! ' ( ) and * too.`
  );
}

/** Each row gives its message if the paste shows its clue. */
export const SUSPECTS: Suspect[] = [
  {
    code: "keys_swapped",
    onTheWay: true,
    check: ({ accessKeyId }) => startsWithSecret(accessKeyId) && FAULT.secretAsId,
  },
  {
    code: "signed_headers",
    check: ({ listed }) =>
      listed.some((name, index) => /[A-Z]/.test(name) || name <= (listed[index - 1] ?? "")) &&
      "SignedHeaders must name each header once, in lower case and in order, and the canonical request must follow it.",
  },
  {
    code: "volatile_header",
    onTheWay: true,
    check: ({ text, headers }) =>
      GOOGLE.test(text) &&
      (!headers.size || headers.has("accept-encoding")) &&
      "This is Google Cloud Storage, which rewrites Accept-Encoding before it checks the signature. The AWS SDK for Go v2 signs that header: leave it unsigned.",
  },
  {
    code: "header_dropped",
    onTheWay: true,
    check: ({ presigned, headers, showsArrival }) => {
      const name = withoutValue(headers);
      return (
        presigned &&
        !showsArrival &&
        name &&
        `The header ${show(name)} is signed, so whoever uses this URL must send it, with the value that was signed.`
      );
    },
  },
  {
    code: "method_changed",
    onTheWay: true,
    check: ({ presigned, method, query, headers }) =>
      presigned &&
      method === "GET" &&
      OF_AN_UPLOAD.test(`${query.replace(/response-[\w-]+/g, "")} ${[...headers.keys()]}`) &&
      "This URL seems to be signed for an upload. Send it with PUT: a browser opens a link with GET.",
  },
  {
    code: "method_changed",
    onTheWay: true,
    check: ({ presigned, s3, method, query }) =>
      presigned &&
      s3 &&
      (/^(HEAD|OPTIONS)$/.test(method) || (method === "POST" && !/upload/.test(query))) &&
      `A presigned URL is good for one method, usually GET or PUT, and this one arrived as ${method}.`,
  },
  {
    code: "header_dropped",
    onTheWay: true,
    check: ({ headers, showsArrival }) => {
      const name = withoutValue(headers);
      return showsArrival && name && droppedHeader(name).message;
    },
  },
  {
    code: "body_changed",
    onTheWay: true,
    check: ({ headers, parts: { payloadHash = "" } }) =>
      [headers.get(PAYLOAD_HEADER) ?? "", payloadHash].every(isHexDigest) &&
      headers.get(PAYLOAD_HEADER) !== payloadHash &&
      `The body that arrived does not have the hash in ${PAYLOAD_HEADER}. ${FIX.hashWhatIsSent}`,
  },
  {
    code: "double_escaping",
    check: ({ path, s3 }) =>
      (s3 ? /%25[\dA-F]{2}/ : /%2525[\dA-F]{2}/).test(path) &&
      "The path was escaped too often: it already held an escaped % when it arrived. Escape each segment once, and send the URL exactly as it was signed.",
  },
  {
    code: "double_escaping",
    check: ({ parts: { query = "" } }) =>
      /%25[\dA-F]{2}/.test(query) &&
      `The query was escaped too often: it held an escaped % when it arrived. ${FIX.sendAsSigned}`,
  },
  {
    code: "plus_for_space",
    onTheWay: true,
    check: ({ parts: { query = "" } }) =>
      /Security-Token=[^&]*%20/.test(query) &&
      "The session token arrived with a space in it, so a + in it was not escaped. Write it as %2B.",
  },
  {
    code: "header_changed",
    onTheWay: true,
    check: ({ headers }) => {
      const [name] = [...headers].find(([, value]) => /^([^,]+), ?\1$/.test(value)) ?? [];
      return (
        name &&
        `The header ${show(name)} arrived twice, and was probably signed once. Let only one layer set it.`
      );
    },
  },
  { code: "escaping", check: ({ path }) => leftBare("path", path) },
  {
    code: "volatile_header",
    onTheWay: true,
    check: ({ headers }) => {
      // Older SDKs sign User-Agent, which seldom changes.
      const name = [...headers.keys()].find(
        (name) => !isSignable(name, { service: "", signableHeaders: ["user-agent"] }),
      );
      return name && volatileHeader(name).message;
    },
  },
  {
    code: "query_in_path",
    check: ({ path }) =>
      /%(25)?3F.{1,200}%(25)?3D/.test(path) && `The query arrived as part of the path. ${FIX.queryApart}`,
  },
  {
    code: "single_escaping",
    check: ({ path, s3 }) =>
      !s3 &&
      /%25[\dA-F]{2}/.test(path) &&
      "The path holds an escape, and outside S3 AWS signs that escaped a second time, so %3A as %253A. Most hand-written signers escape it once.",
  },
  {
    code: "single_escaping",
    check: ({ path, text, bySdk }) =>
      !path && !bySdk && COLON_IN_PATH.test(text) && `The path probably holds a colon. ${FIX.pathEscaping}`,
  },
  {
    code: "plus_for_space",
    check: ({ path, s3 }) =>
      s3 &&
      /%2[0B]/.test(path) &&
      "The key holds a space or a plus, and S3 reads a bare + as a space. Send and sign a space as %20, and a plus as %2B.",
  },
  {
    code: "escaping",
    check: ({ path }) =>
      firstEscape(path) &&
      `The path holds ${charOf(firstEscape(path))}, which AWS signs escaped. A signer that copies the path as it is leaves it bare.`,
  },
  {
    code: "escaping",
    check: ({ path, text }) =>
      !path &&
      (NAME_TO_ESCAPE.test(text) || FILE_BEYOND_ASCII.test(text)) &&
      "The object's name holds a character that signers and servers escape in different ways. Escape each byte but A-Z a-z 0-9 - . _ ~ and /, and send the path as it was signed.",
  },
  {
    code: "path_normalisation",
    check: ({ path }) =>
      /\/\/|\/\.\.?(\/|$)/.test(path) &&
      "The path has a repeated slash or a dot segment, as from a key that starts with /. S3 signs those as they are, and many clients and proxies tidy them away.",
  },
  {
    code: "checksum_unsupported",
    onTheWay: true,
    check: ({ presigned, query }) => presigned && emptyChecksum(query)?.message,
  },
  {
    code: "parameter_added",
    onTheWay: true,
    check: ({ presigned, query }) => {
      const [name] = splitQuery(query).find(([name]) => ADDED_TO_LINKS.test(name)) ?? [];
      return (
        presigned &&
        name &&
        `The parameter ${show(name)} looks as if it was added after signing. A presigned URL takes no additions.`
      );
    },
  },
  {
    code: "header_changed",
    onTheWay: true,
    check: ({ headers }) =>
      /boundary=/.test(headers.get("content-type") ?? "") &&
      "Content-Type arrived with a form's boundary, which a client chooses after signing. Send the file itself as the body, or serialise the form before signing.",
  },
  { code: "escaping", check: ({ query }) => leftBare("query", query) },
  {
    code: "plus_for_space",
    check: ({ query }) => /%2[0B]/.test(query) && `The query holds a space or a plus. ${FIX.plus}`,
  },
  {
    code: "header_changed",
    onTheWay: true,
    check: ({ headers, presigned, bySdk }) => {
      const type = headers.get("content-type");
      return (
        type &&
        (presigned || (!bySdk && /charset/i.test(type))) &&
        `Content-Type is signed, and is sent as ${show(type)}. Check that exactly this was signed: HTTP clients add a charset, or a type of their own.`
      );
    },
  },
  {
    code: "body_changed",
    check: ({ method, s3, parts }) =>
      !s3 &&
      /^(POST|PUT|PATCH)$/.test(method) &&
      parts.payloadHash === EMPTY_SHA256 &&
      `This ${method} has no body. If one was signed, it was left out of the call or read before sending.`,
  },
  {
    code: "parameter_added",
    check: ({ query, presigned, bySdk }) =>
      !!query &&
      !presigned &&
      !bySdk &&
      "The request has a query, and perhaps it was not signed: many signers take it apart from the URL. It must be escaped, and sorted by name.",
  },
  {
    code: "query_format",
    check: ({ query, bySdk }) =>
      !bySdk && /=(&|$)/.test(query) && "A parameter has no value. It must be signed with its =, as in acl=.",
  },
  {
    code: "escaping",
    check: ({ query }) =>
      firstEscape(query) &&
      `The query holds ${charOf(firstEscape(query))}, which must be signed escaped, in upper-case hex.`,
  },
  {
    code: "unsigned_payload",
    onTheWay: true,
    check: ({ headers, service }) =>
      /^(execute-api|lambda|sts|sqs|dynamodb)$/.test(service ?? "") &&
      headers.get(PAYLOAD_HEADER) === UNSIGNED_PAYLOAD &&
      "The body is left unsigned, which few services but S3 take. Sign its hash.",
  },
  {
    code: "host_port",
    onTheWay: true,
    check: ({ host }) =>
      /:\d+$/.test(host) &&
      `The host has a port, and some signers leave that out. Sign ${show(host)}, and let any proxy pass the port on.`,
  },
  ...BY_SERVER,
  {
    code: "method_changed",
    onTheWay: true,
    check: ({ presigned, s3, method, showsArrival }) =>
      presigned &&
      s3 &&
      showsArrival &&
      /^(GET|PUT)$/.test(method) &&
      `A presigned URL is good for one method, and this one arrived as ${method}. Check that it was signed for that.`,
  },
  {
    code: "body_changed",
    check: ({ s3, bySdk, parts: { payloadHash = "" } }) =>
      !s3 &&
      !bySdk &&
      isHexDigest(payloadHash) &&
      payloadHash !== EMPTY_SHA256 &&
      "The request has a body, and the signer may have hashed other bytes, or none. Compare your payload hash with the last line of the right canonical request.",
  },
];

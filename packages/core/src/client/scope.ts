import { check } from "../errors.ts";

export interface Scope {
  service?: string | undefined;
  region?: string | undefined;
}

const AWS_SUFFIX =
  /\.(amazonaws\.(com(\.cn)?|eu)|(api|on)\.(aws|amazonwebservices\.(com\.cn|eu))|(c2s|csp\.hci|api\.aws(\.hci)?)\.ic\.gov|sc2s\.sgov\.gov|api\.aws\.scloud|(cloud|api\.cloud-aws)\.adc-e\.uk)$/;
const REGION = /(?:^|\.|s3-)((?:eusc-de|[a-z]{2}(?:-gov|-iso[a-z]?)?)-[a-z]+-\d+)(?:\.([a-z-]+))?$/;

/** Hosts whose signing name is not the label before the region. The first match wins. */
const SIGNING_NAMES: [host: RegExp, name: string][] = [
  [/\b(s3express|s3)-(control|accesspoint|\w+-az\d+|\w+-\w+-az\d+)$/, "$1"],
  [/^(bedrock-agentcore)(-control)?$/, "$1"],
  [
    /^(bedrock(?!-mantle)|agent-registry|aps|cassandra|kafka|personalize|servicecatalog|timestream(?!-influxdb))-[\w-]+$/,
    "$1",
  ],
  [
    /\b(appconfig|appstream|appsync|cloudhsm|cloudsearch|forecast|ivs|transcribe)(data|2|(-realtime)?-api|v2|domain|query|realtime|streaming)$/,
    "$1",
  ],
  [/-(chime|codecommit|dynamodb|kinesis|lex|signer|states)$/, "$1"],
  [/\bmarketplace$/, "aws-marketplace"],
  [/^(maps|places|routes)\.geo$/, "geo-$1"],
  [/^(sms-voice)\.pinpoint$/, "$1"],
  [/^(mturk-requester|partnercentral)-(sandbox|prm)$/, "$1"],
  [/tunneling(\.iot)?$/, "IoTSecuredTunneling"],
  [/jobs\.iot$/, "iot-jobs-data"],
  [/\.iot$/, "iotdata"],
  [/^participant\.connect$/, "execute-api"],
  [/^portal\.sso$/, "awsssoportal"],
  [/\baos$/, "es"],
  [/\bddb$/, "dynamodb"],
  [/^efs$/, "elasticfilesystem"],
  [/^data\.iotevents$/, "ioteventsdata"],
  [/^contact-lens$/, "connect"],
  [/^(email|mail-manager)$/, "ses"],
  [/\blambda-url$/, "lambda"],
  [/^memory-db$/, "memorydb"],
  [/^migrationhub-config$/, "mgh"],
  [/^mobile$/, "AWSMobileHubService"],
  [/^neptune$/, "neptune-db"],
  [/^oidc$/, "sso-oauth"],
  [/^pinpoint$/, "mobiletargeting"],
  [/^queue$/, "sqs"],
];

function signingName(labels: string): string | undefined {
  for (const [pattern, name] of SIGNING_NAMES) {
    const match = pattern.exec(labels);
    if (match) return match[0].replace(pattern, name);
  }
  return labels.split(".").at(-1);
}

/** What a host says about its service and region. It guesses neither. */
export function scopeOfHost(hostname: string): Scope {
  if (/(\.r2\.cloudflarestorage|(^|\.)storage\.googleapis)\.com$/.test(hostname))
    return { service: "s3", region: "auto" };
  const clone = /(?:^|\.)(?:s3\.([\w-]+)\.(?:backblazeb2|wasabisys)|(\w+\d)\.digitaloceanspaces)\.com$/.exec(
    hostname,
  );
  if (clone) return { service: "s3", region: clone[1] ?? clone[2] };
  if (!AWS_SUFFIX.test(hostname)) return {};

  const name = hostname
    .replace(AWS_SUFFIX, "")
    .replace(/^vpce-[^.]*\./, "")
    .replace(/[.-](dualstack|fips|global|vpce)\b(?<!s3-global)/g, "");
  // These reach buckets in any region. A multi-region access point needs SigV4a.
  if (/(^|\.)s3-(accelerate|global)$/.test(name)) return { service: "s3" };
  const globalRegion = hostname.endsWith(".cn")
    ? "cn-northwest-1"
    : /(com|aws)$/.test(hostname)
      ? "us-east-1"
      : undefined;
  if (/(^|\.)s3(-external-1)?$/.test(name)) return { service: "s3", region: "us-east-1" };

  const match = REGION.exec(name);
  if (!match) {
    // A region in a place that is not known here must not be taken for none.
    if (/-\d+\./.test(name)) return {};
    const labels = name.replace(/\.us-gov$/, "");
    return { service: signingName(labels), region: labels === name ? globalRegion : "us-gov-west-1" };
  }
  // OpenSearch, Neptune and SQS's old hosts put the service after the region.
  const [whole, region, after] = match;
  return {
    service: whole.startsWith("s3-") ? "s3" : signingName(after ?? name.slice(0, match.index)),
    region,
  };
}

/** Fills in from the URL what the caller left out. */
export function inferScope(url: URL, given: Scope): { service: string; region: string } {
  const inferred = given.service && given.region ? given : scopeOfHost(url.hostname);
  const isMqtt = inferred.service === "iotdata" && url.pathname === "/mqtt";
  const service = given.service || (isMqtt ? "iotdevicegateway" : inferred.service);
  const region = given.region || inferred.region;
  check(service, "invalid_service", `service cannot be told from ${url.hostname}: pass service and region`);
  check(region, "invalid_region", `region cannot be told from ${url.hostname}: pass region`);
  return { service, region };
}

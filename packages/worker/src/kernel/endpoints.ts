// Where the service's own calls to AWS go, by the variables that AWS's SDKs follow.
import { checkEndpoint, serviceHost } from "./core.ts";

const SERVICES = ["STS", "EC2", "DYNAMODB"] as const;
type AwsService = (typeof SERVICES)[number];

/** All that `endpointOf` reads. */
export const ENDPOINT_VARIABLES = [
  "AWS_ENDPOINT_URL",
  ...SERVICES.map((service) => `AWS_ENDPOINT_URL_${service}`),
  "AWS_IGNORE_CONFIGURED_ENDPOINT_URLS",
  "AWS_USE_FIPS_ENDPOINT",
  "AWS_USE_DUALSTACK_ENDPOINT",
];

/** Which of a service's endpoints the environment asks for. */
export interface EndpointChoice {
  /** A VPC endpoint or a local stand-in. It comes before the other two. */
  endpoint: string | undefined;
  fips?: boolean | undefined;
  dualStack?: boolean | undefined;
}

/** The choice for one service. */
export function endpointOf(secrets: Readonly<Record<string, string>>, service: AwsService): EndpointChoice {
  const isOn = (name: string) => secrets[name]?.toLowerCase() === "true";
  const configured = secrets[`AWS_ENDPOINT_URL_${service}`] ?? secrets.AWS_ENDPOINT_URL;
  return {
    endpoint: isOn("AWS_IGNORE_CONFIGURED_ENDPOINT_URLS") ? undefined : configured,
    fips: isOn("AWS_USE_FIPS_ENDPOINT"),
    dualStack: isOn("AWS_USE_DUALSTACK_ENDPOINT"),
  };
}

/** The URL that a choice comes to in a region. */
export function urlOf(service: AwsService, region: string, choice: EndpointChoice): string {
  const url = choice.endpoint ?? `https://${serviceHost(service.toLowerCase(), region, choice)}/`;
  return checkEndpoint(`AWS_ENDPOINT_URL_${service}`, url).href;
}

import { Sha256 } from "@aws-crypto/sha256-js";
import { aws4fetch, type Contender, ours, smithy } from "./work.ts";

export const reference: Contender = smithy(Sha256);

export const contenders: Record<string, Contender> = {
  ours: ours(),
  aws4fetch: aws4fetch(),
  "smithy, JS hash": smithy(Sha256),
};

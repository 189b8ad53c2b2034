export type { Finding } from "../paste.ts";
export { type Diagnosis, diagnose, type OurStrings } from "./diagnose.ts";
export { inspect } from "./inspect.ts";
export type { Inspection, InspectOptions } from "./inspection.ts";
export { explainSignature, type Steps } from "./steps.ts";

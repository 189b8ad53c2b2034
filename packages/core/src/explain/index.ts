export type { Finding } from "../paste.ts";
export { type Diagnosis, diagnose } from "./diagnose.ts";
export { inspect } from "./inspect.ts";
export type { Inspection, InspectOptions } from "./inspection.ts";
export type { OurStrings } from "./ours.ts";
export { explainSignature, type Steps } from "./steps.ts";

import * as z from "zod";
import { ensure } from "../errors.ts";
import { operation } from "../operation.ts";
import { patchPod, pod } from "./patch.ts";

const envelope = { apiVersion: z.literal("admission.k8s.io/v1"), kind: z.literal("AdmissionReview") };

export const mutatePod = operation({
  section: "irsa",
  action: "mutate",
  path: "/v1/irsa/{cluster}/mutate",
  summary: "Give a new pod its role, as a Kubernetes mutating admission webhook",
  // The API server's own limit on an object.
  maxBodyBytes: 3 * 1024 * 1024,
  input: z.object({
    ...envelope,
    request: z.object({
      uid: z.string(),
      kind: z.object({ group: z.string().default(""), kind: z.string() }),
      operation: z.string(),
      namespace: z.string().default(""),
      object: z.unknown().optional(),
    }),
  }),
  output: z.object({
    ...envelope,
    response: z.object({
      uid: z.string(),
      allowed: z.literal(true),
      patchType: z.literal("JSONPatch").optional(),
      patch: z.string().optional(),
    }),
  }),
  async run({ decision, entry, input: { apiVersion, kind, request } }) {
    const unchanged = { apiVersion, kind, response: { uid: request.uid, allowed: true as const } };
    // A pod's volumes and variables cannot change once it exists.
    if (request.operation !== "CREATE" || request.kind.group !== "" || request.kind.kind !== "Pod")
      return unchanged;

    const parsed = pod.safeParse(request.object);
    ensure(parsed.success, "invalid_request", "request.object is not a pod");
    const serviceAccount = `${request.namespace}/${parsed.data.spec.serviceAccountName || "default"}`;
    const roleArn = entry.serviceAccounts.get(serviceAccount);
    if (!roleArn) return unchanged;

    Object.assign(decision.details, { serviceAccount, roleArn });
    const patch = patchPod(parsed.data, roleArn, entry);
    if (!patch.length) return unchanged;
    return {
      ...unchanged,
      response: {
        ...unchanged.response,
        patchType: "JSONPatch" as const,
        patch: btoa(JSON.stringify(patch)),
      },
    };
  },
});

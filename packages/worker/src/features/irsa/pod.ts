import * as z from "zod/mini";
import { once } from "../../kernel/once.ts";

/** As much of a pod as the patch depends on. */
export const podSchema = once(() => {
  const labels = z.nullish(z.record(z.string(), z.string()));
  const listOf = <T extends z.ZodMiniType>(item: T) => z.nullish(z.array(item));

  const container = z.object({
    name: z._default(z.string(), ""),
    env: listOf(z.object({ name: z.string() })),
    volumeMounts: listOf(z.object({ name: z.optional(z.string()), mountPath: z._default(z.string(), "") })),
  });

  const token = z.object({ path: z.string(), audience: z._default(z.string(), "") });
  const projection = z.object({ serviceAccountToken: z.nullish(token) });
  const volume = z.object({
    name: z.string(),
    projected: z.nullish(z.object({ sources: listOf(projection) })),
  });

  return z.object({
    metadata: z.nullish(z.object({ labels, annotations: labels })),
    spec: z.object({
      serviceAccountName: z.optional(z.string()),
      nodeSelector: labels,
      containers: listOf(container),
      initContainers: listOf(container),
      volumes: listOf(volume),
    }),
  });
});

/** A pod that has passed that schema. */
export type Pod = z.output<ReturnType<typeof podSchema>>;
/** One of its containers or init containers. */
export type Container = NonNullable<Pod["spec"]["containers"]>[number];

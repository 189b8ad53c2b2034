// The entries of mapRoles and mapUsers. Upstream drops a faulty one and carries on. Here it stops the config from
// loading, so that nobody is let in or locked out unawares.
import * as z from "zod";
import { accountId } from "../../kernel/fields.ts";
import { LOOKALIKE_LETTER, struct } from "../../kernel/go/struct.ts";
import type { Mapping } from "./mapping.ts";
import { templateFault } from "./templates.ts";

/** `…:iam::123456789012:role/dev`, a user or the root; or STS's name for a session or a federated user. */
const PRINCIPAL =
  /^arn:[\w-]+:(iam::\d{12}:(root|(user|role)\/[^*?\s]+)|sts::\d{12}:(federated-user\/|assumed-role\/[^*?\s]+\/)[^/*?\s]+)$/i;

const isPrincipal = (arn: string): boolean => PRINCIPAL.test(arn) && !LOOKALIKE_LETTER.test(arn);
const isRole = (principal: string): boolean => /^([^:]*:){5}(assumed-)?role\//i.test(principal);

/** An entry as it was read: where it stands is not known yet, and the keys that nothing reads are noted. */
export type ReadEntry = Omit<Mapping, "where"> & { unknownKeys: string[] };

/**
 * The two lists, for a decoder that reads `text` so. Upstream compares ARNs as text, so a role's ARN works as a
 * `userarn`. But each list has its own keys, and an entry with the other list's is dropped.
 */
export function entryLists(text: z.ZodType<string>) {
  const arn = text.pipe(
    z.string().refine(isPrincipal, "must be a role's or a user's ARN, without wildcards"),
  );
  const ssoFields = {
    permissionsetname: text.pipe(z.string().regex(/^[\w+=,.@-]{1,32}$/)),
    accountid: text.pipe(accountId),
    partition: text.pipe(z.string().regex(/^[a-z-]*$/, "must be a partition's name")).optional(),
  };
  const entry = struct({
    rolearn: arn.optional(),
    userarn: arn.optional(),
    sso: struct(ssoFields).optional(),
    userid: text.optional(),
    username: text.default(""),
    groups: z.preprocess((groups) => groups || [], z.array(text.pipe(z.string().min(1)))).default([]),
  }).refine(({ rolearn, userarn, sso }) => [rolearn, userarn, sso].filter(Boolean).length === 1, {
    message: "needs exactly one of rolearn, userarn and sso",
    abort: true,
  });

  function toEntry(fields: z.output<typeof entry>, context: z.core.$RefinementCtx): ReadEntry {
    const { rolearn, userarn, sso, userid, username, groups, unknownKeys } = fields;
    const ssoRoles =
      sso &&
      `arn:${sso.partition || "aws"}:iam::${sso.accountid}:role/AWSReservedSSO_${sso.permissionsetname}_`;
    const arn = ssoRoles ?? rolearn ?? userarn ?? "";
    const fault = templateFault([username, ...groups].join("\n"), isRole(arn));
    if (fault) context.addIssue(fault);
    return {
      arn,
      ...(sso && { sso: true }),
      userId: userid,
      username,
      groups,
      unknownKeys: [...unknownKeys, ...(sso?.unknownKeys.map((key) => `sso.${key}`) ?? [])],
    };
  }

  const roleEntry = entry.refine(({ userarn }) => !userarn, "userarn has no effect under mapRoles");
  const userEntry = entry.refine(({ userarn }) => userarn, "rolearn and sso have no effect under mapUsers");
  return {
    roles: z.array(roleEntry.transform(toEntry)).default([]),
    users: z.array(userEntry.transform(toEntry)).default([]),
  };
}

/** Both lists as one, in the order in which a later entry wins, with a warning for each key that nothing reads. */
export function joinEntries(
  mapUsers: ReadEntry[],
  mapRoles: ReadEntry[],
): { entries: Mapping[]; warnings: string[] } {
  const entries: Mapping[] = [];
  const warnings: string[] = [];
  for (const [list, items] of Object.entries({ mapUsers, mapRoles })) {
    for (const [index, { unknownKeys, ...entry }] of items.entries()) {
      const where = `${list}[${index}]`;
      entries.push({ where, ...entry });
      for (const key of unknownKeys) warnings.push(`${where} has the key ${key}, which has no effect`);
    }
  }
  return { entries, warnings };
}

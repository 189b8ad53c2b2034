import { check } from "../errors.ts";
import { dig, isObject, parseJson } from "../json.ts";
import { cleanPaste, type Finding } from "../paste.ts";
import { listOf } from "./conditions.ts";
import { isShallow } from "./jwt.ts";
import { policyMistakes } from "./policy-mistakes.ts";
import { evaluateStatement, type StatementResult } from "./statement.ts";

export type Decision = "allowed" | "refused" | "cannot_tell";

export interface TrustResult {
  decision: Decision;
  /** Which statement and condition decided. */
  reason: string;
  statements: StatementResult[];
  findings: Finding[];
}

/** Twice the largest trust policy that IAM stores. */
const MAX_POLICY_LENGTH = 16_384;

function readStatements(policy: string | object): unknown[] {
  const parsed = typeof policy === "string" ? parseJson(cleanPaste("trustPolicy", policy)) : policy;
  // What `aws iam get-role` prints will do too.
  const document = dig(parsed, "Role", "AssumeRolePolicyDocument") ?? parsed;
  check(
    isObject(document) && "Statement" in document,
    "invalid_option",
    "trustPolicy must be a JSON policy with a Statement",
  );
  check(
    isShallow(document) && JSON.stringify(document).length <= MAX_POLICY_LENGTH,
    "input_too_large",
    `trustPolicy is over ${MAX_POLICY_LENGTH} characters or nested too deeply`,
  );
  return listOf(document.Statement);
}

function decide(statements: StatementResult[]): [Decision, string] {
  const find = (effect: string, matched: boolean | undefined) =>
    statements.find((s) => s.effect === effect && s.matched === matched);
  const denied = find("Deny", true);
  if (denied) return ["refused", denied.message];

  const allowed = find("Allow", true);
  const doubt = allowed ? find("Deny", undefined) : find("Allow", undefined);
  if (doubt) return ["cannot_tell", doubt.message];
  if (allowed) return ["allowed", allowed.message];

  const allows = statements.filter(({ effect }) => effect === "Allow");
  const closest = allows.find(({ applies }) => applies) ?? allows[0];
  return ["refused", closest?.message ?? "The policy has no Allow statement."];
}

/** Says whether a role's trust policy lets a token with these claims call AssumeRoleWithWebIdentity. */
export function evaluateTrustPolicy(
  trustPolicy: string | object,
  claims: Record<string, unknown>,
): TrustResult {
  check(
    isObject(claims) && typeof claims.iss === "string" && claims.iss,
    "invalid_option",
    "claims must hold the token's iss",
  );
  const statements = readStatements(trustPolicy).map((statement, index) =>
    evaluateStatement(statement, index, claims),
  );
  const [decision, reason] = decide(statements);
  return { decision, reason, statements, findings: [...policyMistakes(statements, claims)] };
}

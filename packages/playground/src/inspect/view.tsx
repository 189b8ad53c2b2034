import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { inspect } from "subtle-sigv4/explain";
import { checkWebIdentity } from "subtle-sigv4/oidc";
import { Examples } from "../ui/examples.tsx";
import { Field } from "../ui/field.tsx";
import { binder, useLatest } from "../ui/hooks.ts";
import { Verdict } from "../ui/verdict.tsx";
import { EMPTY, EXAMPLES, type Inputs } from "./examples.ts";
import { type Inspected, Report } from "./report.tsx";

async function examine({
  text,
  trustPolicy,
  jwks,
  ...options
}: Inputs): Promise<(Inspected & { problem?: string }) | undefined> {
  if (!text.trim()) return undefined;
  const inspection = await inspect(text, { ...options, method: options.method.trim() || undefined });
  if (inspection.kind !== "web_identity_token") return { inspection };
  // A half-typed policy must not take away the box that it is being typed in.
  return checkWebIdentity(text, { trustPolicy: trustPolicy.trim(), jwks: jwks.trim() }).then(
    (webIdentity) => ({ inspection, webIdentity }),
    (error: Error) => ({ inspection, problem: error.message }),
  );
}

export function InspectView(): JSX.Element {
  const [inputs, setInputs] = useState(EMPTY);
  const { value, error } = useLatest(() => examine(inputs), [inputs]);
  const kind = value?.inspection.kind;
  const bind = binder(inputs, setInputs);

  // The verdict changes when the time runs out.
  const expiry = value?.inspection.expiresAt?.getTime();
  useEffect(() => {
    const msLeft = Number(expiry) - Date.now();
    const timer =
      msLeft > 0 && msLeft < 2 ** 30
        ? setTimeout(() => setInputs((old) => ({ ...old })), msLeft + 1000)
        : undefined;
    return () => clearTimeout(timer);
  }, [expiry]);

  return (
    <div class="columns">
      <Examples examples={EXAMPLES} onPick={setInputs} />
      <div class="inputs">
        <section class="card fields" aria-labelledby="paste">
          <h2 id="paste">What you have</h2>
          <Field
            label="Token, URL, header or payload"
            rows={kind === "web_identity_token" ? 4 : 9}
            placeholder="k8s-aws-v1.aHR0cHM6Ly9zdHMu…"
            {...bind("text")}
          />
          {kind === "web_identity_token" ? (
            <>
              <Field label="The role's trust policy" rows={9} {...bind("trustPolicy")} />
              <Field
                label="The issuer's JWKS"
                rows={3}
                hint="From the jwks_uri of its /.well-known/openid-configuration."
                {...bind("jwks")}
              />
            </>
          ) : (
            <>
              <Field label="Secret key, to check it" half secret {...bind("secretAccessKey")} />
              {kind === "presigned_url" ? (
                <Field label="Its method" half {...bind("method")} />
              ) : (
                <Field label="Cluster name" half {...bind("cluster")} />
              )}
            </>
          )}
        </section>
      </div>

      <div class="results">
        {(error ?? value?.problem) && (
          <Verdict tone="bad" title="This cannot be read" detail={error ?? value?.problem} />
        )}
        {value && <Report {...value} />}
        {!value && !error && (
          <div class="empty">
            <h2>Paste any of these</h2>
            <ul>
              <li>An EKS token: bare, after Bearer, or inside an ExecCredential</li>
              <li>A presigned URL, or an RDS password</li>
              <li>A SigV4 Authorization header</li>
              <li>An Aembit Edge API payload</li>
              <li>A service-account or CI token, to hold against a trust policy</li>
            </ul>
          </div>
        )}
      </div>
    </div>
  );
}

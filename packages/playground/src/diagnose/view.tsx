import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type Diagnosis, diagnose, type Steps } from "subtle-sigv4/explain";
import { Examples } from "../ui/examples.tsx";
import { Field } from "../ui/field.tsx";
import { binder, useLatest } from "../ui/hooks.ts";
import { Findings, headingOf, Verdict } from "../ui/verdict.tsx";
import { Comparison } from "./comparison.tsx";
import { EMPTY, EXAMPLES, type Inputs } from "./examples.ts";

const UNDECIDED = /^(compare_needed|no_strings|no_reason|auth_failure|unrecognised)$/;

function Report({ diagnosis }: { diagnosis: Diagnosis }): JSX.Element {
  const { findings, canonicalRequest, stringToSign, ours } = diagnosis;
  const main = findings.find(({ code }) => !code.endsWith("_paste")) ?? findings[0];
  return (
    <>
      {main && (
        <Verdict
          tone={UNDECIDED.test(main.code) ? "warn" : "bad"}
          title={headingOf(main)}
          detail={main.message}
        />
      )}
      <Findings findings={findings.filter((finding) => finding !== main)} />
      {canonicalRequest && (
        <Comparison title="Canonical request" theirs={canonicalRequest} ours={ours?.canonicalRequest} />
      )}
      {stringToSign && <Comparison title="String to sign" theirs={stringToSign} ours={ours?.stringToSign} />}
    </>
  );
}

export function DiagnoseView({ signed }: { signed: Steps | undefined }): JSX.Element {
  const [inputs, setInputs] = useState(EMPTY);
  const [fromSign, setFromSign] = useState(false);
  const { canonicalRequest = "", stringToSign } = (fromSign ? signed : inputs) ?? {};
  const { value, error } = useLatest(
    async () =>
      inputs.error.trim() ? diagnose(inputs.error, { canonicalRequest, stringToSign }) : undefined,
    [inputs.error, canonicalRequest, stringToSign],
  );
  const bind = binder(inputs, setInputs);

  function pick(example: Inputs): void {
    setInputs(example);
    setFromSign(false);
  }

  return (
    <div class="columns">
      <Examples examples={EXAMPLES} onPick={pick} />
      <div class="inputs">
        <section class="card fields" aria-labelledby="error">
          <h2 id="error">What AWS said</h2>
          <Field
            label="The error, as it came"
            rows={7}
            placeholder="<Error><Code>SignatureDoesNotMatch</Code>…"
            {...bind("error")}
          />
        </section>
        <section class="card fields" aria-labelledby="ours">
          <h2 id="ours">What you signed</h2>
          <label class="toggle">
            <input type="checkbox" checked={fromSign} onChange={() => setFromSign(!fromSign)} />
            Use the request under Sign
          </label>
          {fromSign ? (
            <p class="note">
              {signed
                ? "Freeze its clock at the failed request's X-Amz-Date."
                : "That request cannot be signed as it stands."}
            </p>
          ) : (
            <>
              <Field
                label="Your canonical request"
                rows={6}
                hint="A debug log will do. No secret key is needed."
                {...bind("canonicalRequest")}
              />
              <Field label="Your string to sign, if you have it" rows={3} {...bind("stringToSign")} />
            </>
          )}
        </section>
      </div>

      <div class="results">
        {error && <Verdict tone="bad" title="This cannot be read" detail={error} />}
        {value && <Report diagnosis={value} />}
        {!value && !error && (
          <div class="empty">
            <h2>AWS's error often holds the answer</h2>
            <ul>
              <li>Paste XML, JSON or a log line. It may be escaped, flattened or cut short.</li>
              <li>The strings that AWS expected are recovered, and checked against each other.</li>
              <li>Add your own canonical request to see the characters that differ, and why.</li>
            </ul>
          </div>
        )}
      </div>
    </div>
  );
}

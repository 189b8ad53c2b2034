import type { ComponentChildren, JSX } from "preact";
import type { Finding } from "subtle-sigv4/explain";

export type Tone = "good" | "bad" | "warn";

const ICONS: Record<Tone, string> = {
  good: "M5 10.5l3.5 3.5L15 7",
  bad: "M6 6l8 8M14 6l-8 8",
  warn: "M10 5.5V11M10 14.5v0",
};

function Icon({ tone }: { tone: Tone }): JSX.Element {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <circle cx="10" cy="10" r="10" />
      <path d={ICONS[tone]} />
    </svg>
  );
}

export function Verdict({
  tone,
  title,
  detail,
}: {
  tone: Tone;
  title: string;
  detail?: string | undefined;
}): JSX.Element {
  return (
    <div class={`verdict ${tone}`} role="status">
      <Icon tone={tone} />
      <div>
        <h2>{title}</h2>
        {detail && <p>{detail}</p>}
      </div>
    </div>
  );
}

/** A finding's code as a heading, where the code alone would read badly. */
const HEADINGS: Record<string, string> = {
  single_escaping: "Escaped once, but AWS expected twice",
  double_escaping: "Escaped twice",
  plus_for_space: "A + stands for a space",
  host_port: "The port in the host differs",
  wrong_secret: "The secret key is wrong",
  compare_needed: "Add your own canonical request",
  no_strings: "AWS gave nothing to compare",
  unrecognised: "This error is not recognised",
  eks_unauthorized: "The cluster refused the token",
  wildcard_under_equals: "A wildcard under StringEquals",
  github_subject_ids: "GitHub's subject has ids in it",
  key_ops: "The key has key_ops",
  url_expired: "The URL has expired",
  html_escaped: "Escaped for HTML",
  signature_v2: "Signature Version 2",
};

export function headingOf({ code }: Finding): string {
  return HEADINGS[code] ?? code.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}

export function Findings({ findings }: { findings: Finding[] }): JSX.Element | null {
  if (!findings.length) return null;
  return (
    <ul class="findings">
      {findings.map((finding) => (
        <li key={finding.message} class="finding warn">
          <Icon tone="warn" />
          <p>
            <strong>{headingOf(finding)}.</strong> {finding.message}
          </p>
        </li>
      ))}
    </ul>
  );
}

/** One line of a checklist. `unknown` says what `undefined` means. */
export function Check({
  passed,
  unknown,
  children,
}: {
  passed: boolean | undefined;
  unknown: string;
  children: ComponentChildren;
}): JSX.Element {
  const [tone, word]: [Tone, string] = passed
    ? ["good", "Passed"]
    : passed === false
      ? ["bad", "Failed"]
      : ["warn", unknown];
  return (
    <li class={`check ${tone}`}>
      <Icon tone={tone} />
      <span>
        <span class={passed ? "unseen" : "word"}>{word}: </span>
        {children}
      </span>
    </li>
  );
}

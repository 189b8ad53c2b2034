import type { JSX } from "preact";

/** More would only slow the page. Copying still gives all of it. */
const MAX_SHOWN = 20_000;

/** Line ends, and the white space that is easy to miss: at a line's edge, doubled, or not a plain space. */
const ODD = /(\n|^ +| {2,}| $|[^\S \n]|[\p{Cc}\p{Cf}])/mu;
const ODD_IN_PROSE = /([^\S \n]|[^\P{Cc}\n]|\p{Cf})/u;

function markOf(odd: string): string {
  if (odd.startsWith(" ")) return "·".repeat(odd.length);
  return (
    { "\n": "↵", "\t": "→", "\r": "CR" }[odd] ??
    `U+${odd.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`
  );
}

/**
 * Text with its white space made visible. The marks come from CSS, so selecting the text gives the text.
 * In `prose`, such as JSON or a command, spaces and line ends mean nothing and get no mark.
 */
export function Text({ text, prose }: { text: string; prose?: boolean | undefined }): JSX.Element {
  const parts = text.slice(0, MAX_SHOWN).split(prose ? ODD_IN_PROSE : ODD);
  return (
    <>
      {parts.map((part, index) =>
        index % 2 ? (
          <span
            key={index}
            class={part === "\n" ? "line-end" : part.startsWith(" ") ? "spaces" : "odd"}
            data-mark={markOf(part)}
          >
            {part}
          </span>
        ) : (
          part
        ),
      )}
      {text.length > MAX_SHOWN && <em> … and {text.length - MAX_SHOWN} more characters</em>}
    </>
  );
}

import type { JSX } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import { Revealed } from "./secrets.ts";

interface FieldProps {
  label: string;
  value: string;
  onChange(value: string): void;
  onFocusChange?(focused: boolean): void;
  hint?: string | undefined;
  placeholder?: string;
  /** Makes it a box of this many lines. */
  rows?: number | undefined;
  options?: readonly string[] | undefined;
  secret?: boolean;
  half?: boolean | undefined;
}

const MAX_LENGTH = 1_000_000;

export function Field({
  label,
  value,
  onChange,
  onFocusChange,
  hint,
  placeholder,
  rows,
  options,
  secret,
  half,
}: FieldProps): JSX.Element {
  const id = useId();
  const revealed = useContext(Revealed);
  const [refused, setRefused] = useState(false);
  const note = refused ? "That is over 1 MB, so it was not taken. Paste only the part that matters." : hint;

  const control = {
    id,
    value,
    onFocus: () => onFocusChange?.(true),
    onBlur: () => onFocusChange?.(false),
    "aria-describedby": note ? `${id}-note` : undefined,
    onInput({ currentTarget }: { currentTarget: { value: string } }) {
      const tooLong = currentTarget.value.length > MAX_LENGTH;
      setRefused(tooLong);
      if (tooLong) currentTarget.value = value;
      else onChange(currentTarget.value);
    },
  };
  // Spell checkers and form memory would take a secret elsewhere.
  const text = {
    ...control,
    placeholder,
    spellcheck: false,
    autocomplete: "off",
    autocapitalize: "off" as const,
    onPaste(event: ClipboardEvent) {
      if ((event.clipboardData?.getData("text").length ?? 0) <= MAX_LENGTH) return;
      event.preventDefault();
      setRefused(true);
    },
  };

  return (
    <div class={half ? "field half" : "field"}>
      <label for={id}>{label}</label>
      {options && (
        <select {...control}>
          {options.map((option) => (
            <option key={option}>{option}</option>
          ))}
        </select>
      )}
      {rows && <textarea {...text} rows={rows} />}
      {!options &&
        !rows &&
        (secret && !revealed ? <input {...text} type="password" /> : <input {...text} type="text" />)}
      {note && (
        <p id={`${id}-note`} class={refused ? "note refused" : "note"} role={refused ? "alert" : undefined}>
          {note}
        </p>
      )}
    </div>
  );
}

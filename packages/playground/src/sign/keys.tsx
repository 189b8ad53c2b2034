import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Credentials } from "subtle-sigv4";
import { Field } from "../ui/field.tsx";
import { readPastedCredentials } from "./credentials.ts";

export function Keys({
  keys,
  onChange,
}: {
  keys: Credentials;
  onChange(keys: Credentials): void;
}): JSX.Element {
  const [note, setNote] = useState({ text: "Export lines, a profile block or STS's JSON." });
  const field = (name: "accessKeyId" | "secretAccessKey" | "sessionToken") => ({
    value: keys[name] ?? "",
    onChange: (value: string) => onChange({ ...keys, [name]: value.trim() }),
  });

  // The box empties at once, so the paste is never on show. A new note, even with the same text, renders that.
  function take(paste: string): void {
    try {
      const found = readPastedCredentials(paste);
      onChange(found);
      setNote({
        text: `Took the keys${found.sessionToken ? " and the session token" : ""} into the fields above.`,
      });
    } catch (error) {
      setNote({ text: (error as Error).message });
    }
  }

  return (
    <section class="card fields" aria-labelledby="keys">
      <h2 id="keys">Credentials</h2>
      <Field label="Access key id" half {...field("accessKeyId")} />
      <Field label="Secret access key" half secret {...field("secretAccessKey")} />
      <Field label="Session token, if any" secret {...field("sessionToken")} />
      <Field
        label="Or paste credentials"
        rows={1}
        value=""
        placeholder="export AWS_ACCESS_KEY_ID=…"
        hint={note.text}
        onChange={take}
      />
    </section>
  );
}

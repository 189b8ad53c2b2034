import { useEffect, useState } from "preact/hooks";
import type { Credentials } from "subtle-sigv4";
import { explainSignature, type Steps } from "subtle-sigv4/explain";
import type { SharedInputs } from "../link.ts";
import { type Outcome, useLatest, useSeconds } from "../ui/hooks.ts";
import { EXAMPLE_KEYS } from "./credentials.ts";
import { toCurl, toTypeScript } from "./export.ts";
import { PRESETS, type Preset } from "./presets.ts";

export interface Explained {
  preset: Preset;
  steps: Steps;
  result: string;
  /** Whether the result is a working credential, and not one from the example keys. */
  isLive: boolean;
  curl: string | undefined;
  typeScript: string;
}

export interface Signing {
  preset: Preset;
  inputs: SharedInputs;
  keys: Credentials;
  /** The time in use, as the clock's field shows it. */
  time: string;
  outcome: Outcome<Explained>;
  choose(preset: string): void;
  setValue(name: string, value: string): void;
  setKeys(keys: Credentials): void;
  /** `undefined` lets the clock run. */
  freeze(time: string | undefined): void;
  /** Stops the ticking while the time is being edited. */
  holdClock(held: boolean): void;
}

/** Takes RFC 3339 or X-Amz-Date's form. A time without a zone is UTC, as everything in SigV4 is. */
function readTime(text: string): Date {
  const [, year, month, day, hour, minute, second, zone = "Z"] =
    /^(\d{4})-?(\d\d)-?(\d\d)[T ](\d\d):?(\d\d):?(\d\d)(?:\.\d+)?(Z|[+-]\d\d:\d\d)?$/.exec(
      text.trim().toUpperCase(),
    ) ?? [];
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  if (!new Date(`${local}Z`).toJSON()?.startsWith(local))
    throw new Error("Time must look like 2025-01-15T10:30:45Z or 20250115T103045Z");
  return new Date(local + zone);
}

async function explain(
  preset: Preset,
  { values, time: frozen }: SharedInputs,
  credentials: Credentials,
  time: string,
): Promise<Explained> {
  const date = readTime(time);
  // A body is signed byte for byte. Anywhere else, stray spaces come from pasting.
  const plan = preset.plan((name) => (name === "body" ? values[name] : values[name]?.trim()) ?? "");
  const { steps, result } = await explainSignature((hash) => plan.run({ credentials, date, hash }));
  return {
    preset,
    steps,
    result: result.text,
    isLive: credentials.secretAccessKey !== EXAMPLE_KEYS.secretAccessKey || !!credentials.sessionToken,
    curl: result.curl && toCurl(result.curl),
    typeScript: toTypeScript(plan, frozen ? date : undefined),
  };
}

export function useSigning(shared: SharedInputs | undefined, visible: boolean): Signing {
  const [id, choose] = useState(shared?.preset);
  const [edits, setEdits] = useState<Record<string, Record<string, string>>>({});
  const [frozen, freeze] = useState<string>();
  const [keys, setKeys] = useState(EXAMPLE_KEYS);
  useEffect(() => {
    if (!shared) return;
    choose(shared.preset);
    setEdits((others) => ({ ...others, [shared.preset]: shared.values }));
    freeze(shared.time);
  }, [shared]);

  const preset = PRESETS.find((candidate) => candidate.id === id) ?? (PRESETS[0] as Preset);
  const values = {
    ...Object.fromEntries(preset.fields.map(({ name, example }) => [name, example])),
    ...edits[preset.id],
  };
  const inputs = { preset: preset.id, values, time: frozen };
  const [held, holdClock] = useState(false);
  const seconds = useSeconds(visible && !held && frozen === undefined);
  const time = frozen ?? new Date(seconds * 1000).toISOString().replace(".000", "");
  const outcome = useLatest(() => explain(preset, inputs, keys, time), [preset, edits, keys, time, frozen]);

  const setValue = (name: string, value: string) =>
    setEdits((all) => ({ ...all, [preset.id]: { ...all[preset.id], [name]: value } }));
  return { preset, inputs, keys, time, outcome, choose, setValue, setKeys, freeze, holdClock };
}

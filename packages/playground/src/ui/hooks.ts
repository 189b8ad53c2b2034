import { useEffect, useLayoutEffect, useState } from "preact/hooks";

export interface Outcome<T> {
  value?: T | undefined;
  error?: string;
}

/** The outcome of the latest `work`. An earlier one that ends later is dropped. */
export function useLatest<T>(work: () => Promise<T | undefined>, inputs: unknown[]): Outcome<T> {
  const [outcome, setOutcome] = useState<Outcome<T>>({});
  useEffect(() => {
    let isLatest = true;
    work().then(
      (value) => isLatest && setOutcome({ value }),
      (error: Error) => isLatest && setOutcome({ error: error.message }),
    );
    return () => {
      isLatest = false;
    };
  }, inputs);
  return outcome;
}

/** The time in whole seconds since the epoch. It makes the component render each second while `running`. */
export function useSeconds(running: boolean): number {
  const read = () => Math.floor(Date.now() / 1000);
  const [seconds, setSeconds] = useState(read);
  // A plain effect would stop a frame late, and one more tick would spoil what is being typed over the time.
  useLayoutEffect(() => {
    if (!running) return undefined;
    setSeconds(read());
    const timer = setInterval(() => setSeconds(read()), 250);
    return () => clearInterval(timer);
  }, [running]);
  return seconds;
}

/** Gives the props that tie a field to one of a view's inputs. */
export function binder<Name extends string>(
  inputs: Record<Name, string>,
  setInputs: (change: (old: Record<Name, string>) => Record<Name, string>) => void,
): (name: Name) => { value: string; onChange(text: string): void } {
  return (name) => ({
    value: inputs[name],
    onChange: (text) => setInputs((old) => ({ ...old, [name]: text })),
  });
}

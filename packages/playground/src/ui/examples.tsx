import type { JSX } from "preact";

/** Buttons that each fill a view with an example, made on the spot by the real signer. */
export function Examples<T>({
  examples,
  onPick,
}: {
  examples: Record<string, () => Promise<T>>;
  onPick(example: T): void;
}): JSX.Element {
  return (
    <div class="examples">
      <span>Try:</span>
      {Object.entries(examples).map(([name, make]) => (
        <button key={name} type="button" onClick={() => make().then(onPick)}>
          {name}
        </button>
      ))}
    </div>
  );
}

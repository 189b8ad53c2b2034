import type { JSX } from "preact";

/** On a narrow screen the results are below the inputs, and out of sight. */
function showResults(button: HTMLElement): void {
  const results = button.closest(".columns")?.querySelector(".results");
  if (results && results.getBoundingClientRect().top > innerHeight * 0.8)
    setTimeout(() => results.scrollIntoView(), 100);
}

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
        <button
          key={name}
          type="button"
          onClick={({ currentTarget }) =>
            make()
              .then(onPick)
              .then(() => showResults(currentTarget))
          }
        >
          {name}
        </button>
      ))}
    </div>
  );
}

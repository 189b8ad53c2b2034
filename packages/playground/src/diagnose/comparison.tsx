import type { JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { Copy } from "../ui/copy.tsx";
import { MASK, maskTokens, Revealed } from "../ui/secrets.ts";
import { Text } from "../ui/text.tsx";
import { diffLines } from "./diff.ts";

/** Masks tokens so that two different ones still differ. */
function masked([theirs = "", ours = ""]: string[]): string[] {
  return [
    maskTokens(theirs),
    maskTokens(ours, (token, name) => (theirs.includes(name + token) ? MASK : `${MASK} (another)`)),
  ];
}

const SIDES = { both: "", ours: "You", theirs: "AWS" };

/** What AWS expected, set against the user's own string if there is one. */
export function Comparison({
  title,
  theirs,
  ours,
}: {
  title: string;
  theirs: string;
  ours: string | undefined;
}): JSX.Element {
  const revealed = useContext(Revealed);
  const rows = useMemo(() => {
    const texts = [theirs, ours || theirs];
    const [aws = "", own = ""] = revealed ? texts : masked(texts);
    return diffLines(own, aws);
  }, [theirs, ours, revealed]);

  return (
    <section class="card" aria-label={title}>
      <div class="heading">
        <h3>{title}</h3>
        <p>
          {!ours
            ? "As AWS expected it."
            : ours === theirs
              ? "Yours and AWS's are the same."
              : "Yours against the one that AWS expected."}
        </p>
        <Copy what={`AWS's ${title}`} text={theirs} />
      </div>
      <div class="diff">
        {rows.map(({ side, pieces }, index) => {
          const Changed = side === "ours" ? "del" : "ins";
          return (
            <div key={index} class={side}>
              <span class="side">{SIDES[side]}</span>
              <code>
                {pieces.map(({ text, changed }, at) =>
                  changed ? (
                    <Changed key={at}>
                      <Text text={text} />
                    </Changed>
                  ) : (
                    <Text key={at} text={text} prose />
                  ),
                )}
                {rows.slice(index + 1).some((later) => later.side === side || later.side === "both") && (
                  <span data-mark="↵" />
                )}
              </code>
            </div>
          );
        })}
      </div>
    </section>
  );
}

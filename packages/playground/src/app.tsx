import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { DiagnoseView } from "./diagnose/view.tsx";
import { InspectView } from "./inspect/view.tsx";
import { readLink, VIEWS, type View, viewLink } from "./link.ts";
import { useSigning } from "./sign/state.ts";
import { SignView } from "./sign/view.tsx";
import { Revealed } from "./ui/secrets.ts";
import { Verdict } from "./ui/verdict.tsx";

const TITLES: Record<View, [tab: string, heading: string]> = {
  sign: ["Sign", "See every step of a signature"],
  inspect: ["Inspect", "Take a token or a URL apart"],
  diagnose: ["Diagnose", "Learn why AWS refused a signature"],
};

function Views({ link }: { link: ReturnType<typeof readLink> }): JSX.Element {
  const signing = useSigning(link.inputs, link.view === "sign");
  // All three stay mounted, so that a paste survives a look at another view.
  return (
    <>
      <div hidden={link.view !== "sign"}>
        <SignView signing={signing} />
      </div>
      <div hidden={link.view !== "inspect"}>
        <InspectView />
      </div>
      <div hidden={link.view !== "diagnose"}>
        <DiagnoseView signed={signing.outcome.value?.steps} />
      </div>
    </>
  );
}

export function App(): JSX.Element {
  const [link, setLink] = useState(() => readLink(location.hash));
  const [revealed, setRevealed] = useState(false);
  useEffect(() => {
    const follow = () => setLink(readLink(location.hash));
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  return (
    <Revealed.Provider value={revealed}>
      <header>
        <p class="brand">
          <svg viewBox="0 0 32 32" aria-hidden="true">
            <rect width="32" height="32" rx="8" />
            <path d="M8 10h10M11 16h10M14 22h10" />
          </svg>
          subtle-sigv4
        </p>
        <nav aria-label="Views">
          {VIEWS.map((view) => (
            <a key={view} href={viewLink(view)} aria-current={view === link.view ? "page" : undefined}>
              {TITLES[view][0]}
            </a>
          ))}
        </nav>
        <label class="toggle">
          <input
            type="checkbox"
            autocomplete="off"
            checked={revealed}
            onChange={() => setRevealed(!revealed)}
          />
          Show secrets
        </label>
      </header>
      <main>
        <div class="intro">
          <h1>{TITLES[link.view][1]}</h1>
          <p>It all happens in this tab. The page is barred from the network, and it stores nothing.</p>
        </div>
        {link.problem && <Verdict tone="warn" title="This link could not be opened" detail={link.problem} />}
        {globalThis.crypto?.subtle ? (
          <Views link={link} />
        ) : (
          <Verdict
            tone="bad"
            title="This page needs a secure context"
            detail="Browsers offer WebCrypto only over https or on localhost. Open the page from one of those."
          />
        )}
      </main>
    </Revealed.Provider>
  );
}

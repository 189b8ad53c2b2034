import { type Context, createContext } from "preact";

export const Revealed: Context<boolean> = createContext(false);

export const MASK = "••••••••••••••••";

/** Masks a session token wherever a header, a query or JSON holds one. */
export function maskSessionTokens(text: string, mask: (token: string) => string = () => MASK): string {
  return text.replace(
    /((?:security|session)-token\\?"? ?[:=] ?\\?"?)([^\s&"'\\]+)/gi,
    (_, name: string, token: string) => name + mask(token),
  );
}

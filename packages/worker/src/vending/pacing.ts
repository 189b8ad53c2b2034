// What keeps a fleet within AWS's rate limits. These share promises, so they belong inside a Durable Object.
import { ensure } from "../errors.ts";

/** Remembers results for a short time, and shares those still on their way. A failure is forgotten at once. */
export class ShortCache<T> {
  readonly #entries = new Map<string, { result: Promise<T>; until: number }>();
  readonly #lifeMs: number;

  constructor(lifeMs: number) {
    this.#lifeMs = lifeMs;
  }

  get(key: string, load: () => Promise<T>): Promise<T> {
    // All live equally long, so the oldest come first, and the size is bounded by the rate of loads.
    for (const [old, { until }] of this.#entries) {
      if (until > Date.now()) break;
      this.#entries.delete(old);
    }
    const known = this.#entries.get(key);
    if (known) return known.result;

    const result = load();
    this.#entries.set(key, { result, until: Date.now() + this.#lifeMs });
    result.catch(() => this.forget(key));
    return result;
  }

  forget(key: string): void {
    this.#entries.delete(key);
  }
}

/** Spaces calls out evenly, and refuses those that would queue for too long. */
export class Pacer {
  readonly #intervalMs: number;
  #next = 0;

  constructor(perSecond: number) {
    this.#intervalMs = 1000 / perSecond;
  }

  async turn(): Promise<void> {
    const wait = Math.max(0, this.#next - Date.now());
    ensure(wait <= 5000, "throttled", "too many instances are asking at once: try again");
    this.#next = Date.now() + wait + this.#intervalMs;
    if (wait) await scheduler.wait(wait);
  }
}

/** Gathers the keys that are asked for while a call waits its turn, and loads them together. */
export class Batcher<T> {
  readonly #load: (keys: string[]) => Promise<Map<string, T>>;
  readonly #pacer: Pacer;
  readonly #maxKeys: number;
  #open: { keys: string[]; results: Promise<Map<string, T>> } | undefined;

  constructor(load: (keys: string[]) => Promise<Map<string, T>>, pacer: Pacer, maxKeys: number) {
    this.#load = load;
    this.#pacer = pacer;
    this.#maxKeys = maxKeys;
  }

  async get(key: string): Promise<T | undefined> {
    if (!this.#open || this.#open.keys.length >= this.#maxKeys) {
      const keys: string[] = [];
      const close = () => {
        if (this.#open?.keys === keys) this.#open = undefined;
      };
      this.#open = {
        keys,
        results: this.#pacer
          .turn()
          .finally(close)
          .then(() => this.#load(keys)),
      };
    }
    this.#open.keys.push(key);
    return (await this.#open.results).get(key);
  }
}

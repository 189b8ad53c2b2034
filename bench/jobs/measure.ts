import { type Contender, type Input, WORK } from "./work.ts";

/** Microseconds for one call: by row, and then by signer. */
export type Timings = Record<string, Record<string, number>>;

const ROUNDS = 21;
/** Long enough for workerd's clock, which counts whole milliseconds. */
const BATCH_MS = 60;

const sessionToken = btoa(
  String.fromCharCode(...Array.from({ length: 600 }, (_, index) => (index * 151 + (index >> 3) * 7) % 256)),
);
const warm = {
  accessKeyId: "ASIAEXAMPLE",
  secretAccessKey: "wJalrXUtnFEMI/K7MDENG+bPxRfiCYEXAMPLEKEY",
  sessionToken,
};
const midnight = Date.UTC(2025, 0, 15);
let calls = 0;

/** No two calls in a row share a name or a second. A cold call has a secret that nobody has seen. */
function nextInput(cold: boolean): Input {
  calls++;
  const credentials = cold ? { ...warm, secretAccessKey: warm.secretAccessKey + calls } : warm;
  return { name: `name-${calls}`, date: new Date(midnight + (calls % 86_400) * 1000), credentials };
}

function signatureOf(output: string): string | undefined {
  const text = output.startsWith("k8s")
    ? atob(output.slice(11).replaceAll("-", "+").replaceAll("_", "/"))
    : output;
  return /Signature=([\da-f]{64})/.exec(text)?.[1];
}

type Batch = (count: number) => Promise<number>;

/** Times `count` calls one after another. Afterwards the last result must be the reference's. */
function batchOf(run: Contender["EKS token"], cold: boolean, reference?: Contender["EKS token"]): Batch {
  return async (count) => {
    // A pause, so that one signer's garbage is not collected on the next one's time.
    await new Promise((resolve) => setTimeout(resolve, 10));
    let [input, output] = [nextInput(cold), ""];
    const start = performance.now();
    for (let done = 0; done < count; done++) {
      input = nextInput(cold);
      output = await run(input);
    }
    const elapsed = performance.now() - start;
    const signature = signatureOf(output);
    if (reference && (!signature || signature !== signatureOf(await reference(input))))
      throw new Error(`Wrong result: ${run}`);
    return elapsed;
  };
}

async function race(batches: Record<string, Batch>): Promise<Record<string, number>> {
  const runners = [];
  for (const [name, batch] of Object.entries(batches)) {
    // Finding the batch's size also warms the compiler up.
    let count = 1;
    while ((await batch(count)) < BATCH_MS / 2) count *= 4;
    runners.push({
      name,
      batch,
      count: Math.ceil((count * BATCH_MS) / Math.max(1, await batch(count))),
      samples: [] as number[],
    });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { batch, count, samples } of runners) samples.push(((await batch(count)) * 1000) / count);
    runners.push(...runners.splice(0, 1));
  }
  const medians = new Map(
    runners.map(({ name, samples }) => [name, samples.sort((a, b) => a - b)[ROUNDS >> 1] as number]),
  );
  return Object.fromEntries(Object.keys(batches).map((name) => [name, medians.get(name) as number]));
}

/** What no signer on SubtleCrypto can beat: one digest and one HMAC, of inputs the size of an EKS token's. */
async function floor(): Promise<Batch> {
  const key = await crypto.subtle.importKey(
    "raw",
    new Uint8Array(32),
    { name: "HMAC", hash: "SHA-256" },
    false,
    ["sign"],
  );
  const [request, stringToSign] = [new Uint8Array(1250), new Uint8Array(134)];
  return batchOf(async () => {
    await crypto.subtle.digest("SHA-256", request);
    await crypto.subtle.sign("HMAC", key, stringToSign);
    return "";
  }, false);
}

/** `rows` picks by a row's name. */
export async function measure(
  contenders: Record<string, Contender>,
  reference: Contender,
  rows: RegExp,
): Promise<Timings> {
  const timings: Timings = {};
  for (const work of WORK) {
    for (const cold of [false, true]) {
      const row = cold ? `${work}, cold key` : work;
      if (!rows.test(row)) continue;
      const batches = Object.fromEntries(
        Object.entries(contenders).map(([name, contender]) => [
          name,
          batchOf(contender[work], cold, reference[work]),
        ]),
      );
      timings[row] = await race(row === "EKS token" ? { ...batches, floor: await floor() } : batches);
    }
  }
  return timings;
}

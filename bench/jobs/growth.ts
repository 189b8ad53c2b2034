// How memory and time grow with the work. Each runs in a Node process of its own.
import { sign } from "subtle-sigv4";
import { createEksToken } from "subtle-sigv4/eks";
import { signChunked } from "subtle-sigv4/s3";
import { median } from "../report.ts";

const options = {
  region: "us-east-1",
  credentials: { accessKeyId: "AKIDEXAMPLE", secretAccessKey: "example" },
};
const MIB = 1 << 20;

function liveMebibytes(): number {
  // Twice, since the buffers that one collection frees are still counted until the next.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / MIB;
}

/** Live memory after each of these numbers of different credentials. */
export async function manyCredentials(marks: number[]): Promise<number[]> {
  const sizes: number[] = [];
  for (let count = 1; sizes.length < marks.length; count++) {
    await createEksToken({
      ...options,
      cluster: "demo",
      credentials: {
        accessKeyId: `ASIA${count}`,
        secretAccessKey: `example${count}`,
        sessionToken: `${count}`.repeat(160),
      },
    });
    if (marks.includes(count)) sizes.push(liveMebibytes());
  }
  return sizes;
}

/** Microseconds to sign a request with each of these numbers of headers, and as many parameters. */
export async function manyFields(counts: number[]): Promise<number[]> {
  const requests = counts.map((count) => {
    const names = Array.from(
      { length: count },
      (_, index) => `x-${((index * 7919) % 1009).toString(36)}-${index}`,
    );
    const pairs = names.map((name) => [name, `a value of ${name}`]);
    return {
      url: `https://example.com/?${new URLSearchParams(pairs)}`,
      headers: pairs,
      samples: [] as number[],
    };
  });
  for (let round = 0; round < 15; round++) {
    for (const request of requests) {
      const start = performance.now();
      for (let call = 0; call < 200; call++) await sign(request, { ...options, service: "execute-api" });
      request.samples.push((performance.now() - start) * 5);
    }
  }
  return requests.map(({ samples }) => median(samples));
}

/** The most memory that was live, and the process's peak, while this much was signed as a stream. */
export async function streaming(mebibytes: number): Promise<{ live: number; resident: number }> {
  const { encoder, headers } = await signChunked(
    { url: "https://bucket.s3.amazonaws.com/key" },
    { ...options, decodedLength: mebibytes * MIB, checksum: "crc32c" },
  );
  let [chunks, sent, live] = [mebibytes * 16, 0, 0];
  const source = new ReadableStream({
    pull: (output) => (chunks-- > 0 ? output.enqueue(new Uint8Array(MIB / 16).fill(chunks)) : output.close()),
  });
  for await (const frame of source.pipeThrough(encoder)) {
    sent += frame.length;
    if (chunks % 160 === 0) live = Math.max(live, liveMebibytes());
  }
  if (`${sent}` !== headers["content-length"])
    throw new Error("The stream does not have the announced length");
  return { live, resident: process.resourceUsage().maxRSS / 1024 };
}

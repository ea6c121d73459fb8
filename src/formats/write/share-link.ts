// A problem in a URL's fragment, which browsers send to no server: "#1." and then its JSON,
// deflated and in base64url. People keep links, so version 1 must always open.
import { invalid } from "../../core/host.ts";

/** The most bytes to inflate. A short link can inflate to a thousand times its size. */
const MOST_BYTES = 50_000_000;

export async function toFragment(problem: unknown): Promise<string> {
  const stream = new Blob([JSON.stringify(problem)])
    .stream()
    .pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#1.${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export const isShareFragment = (fragment: string): boolean => /^#\d+\./.test(fragment);

const refuse = (cause: string): Error => invalid({ path: "link", message: `This link ${cause}.` });

export const damagedLink = (): Error => refuse("is damaged, or was cut short in copying");

/** The deflated JSON that a fragment holds. */
export function bytesOfFragment(fragment: string): Uint8Array<ArrayBuffer> {
  if (!fragment.startsWith("#1.")) throw refuse("was made by a later version of bifre");
  try {
    const binary = atob(fragment.slice(3).replaceAll("-", "+").replaceAll("_", "/"));
    return Uint8Array.from(binary, (character) => character.charCodeAt(0));
  } catch {
    throw damagedLink();
  }
}

export async function fromFragment(fragment: string): Promise<unknown> {
  const stream = new Blob([bytesOfFragment(fragment)]).stream();
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError();
      controller.enqueue(chunk);
    },
  });
  try {
    return await new Response(
      stream.pipeThrough(new DecompressionStream("deflate-raw")).pipeThrough(limit),
    ).json();
  } catch {
    throw size > MOST_BYTES ? refuse("holds too large a problem") : damagedLink();
  }
}

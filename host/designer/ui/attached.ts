import { latin1Bytes } from "../../recordings/bytes.js";
import type { Attached } from "../start.js";
import type { Source } from "../worker/load-recording.js";

/** The reverse of gzip and base 64. */
export function unpacked(text: string): Promise<Blob> {
  const bytes = latin1Bytes(atob(text));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
}

export async function sourceOf(attached: Attached): Promise<Source> {
  const { name, options } = attached;
  if ("packed" in attached) return { name, options, blob: await unpacked(attached.packed) };
  const response = await fetch(attached.path).catch(() => undefined);
  if (!response?.ok) throw new Error(`${name} cannot be read, since polezero designer is no longer running`);
  return { name, options, blob: await response.blob() };
}

import type { Lookahead } from "../recordings/lookahead.js";
import { counted } from "../core/words.js";
import { showProgress } from "./messages.js";

const FIRST_MILLISECONDS = 700;
const NEXT_MILLISECONDS = 200;

/** Makes a function to call with each batch's frames. Short work shows nothing. */
export function progressOf(source: Lookahead): (frames: number) => void {
  const { name, size } = source.input;
  let due = performance.now() + FIRST_MILLISECONDS;
  let total = 0;
  return (frames) => {
    total += frames;
    if (performance.now() < due) return;
    due = performance.now() + NEXT_MILLISECONDS;
    const share = size ? `${Math.floor((100 * source.bytesRead) / size)}% of ${name}, ` : "";
    showProgress(`${share}${counted(total, "frame")}`);
  };
}

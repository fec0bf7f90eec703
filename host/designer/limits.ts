import { PolezeroError } from "../core/errors.js";
import { counted, singleQuoted } from "../core/words.js";
import { inMebibytes } from "../recordings/limits.js";
import { lineOf, startingChain } from "./chain/chain.js";

/** The page keeps a recording in memory, at 8 bytes a sample. */
const MOST = { bytes: 2 ** 28, samples: 2 ** 25 };

export function shellWord(text: string): string {
  return /^[\w./][\w./-]*$/.test(text) ? text : singleQuoted(text);
}

/** `line` is the spec for the command that is offered instead. If it is empty, the page's first filter stands in. */
export function checkRecordingSize(name: string, line: string, { bytes = 0, samples = 0 }): void {
  if (bytes <= MOST.bytes && samples <= MOST.samples) return;
  const output = /\.wave?$/i.test(name) ? "filtered.wav" : "filtered.csv";
  throw new PolezeroError(
    `${name} is too large for the designer, which takes ${inMebibytes(MOST.bytes)} and ` +
      `${counted(MOST.samples, "sample")}. The command line takes any size:\n` +
      `polezero run ${shellWord(line || lineOf(startingChain()))} ${shellWord(name)} -o ${output} --plot filtered.svg`,
  );
}

import { basename } from "node:path";
import { PolezeroError } from "../core/errors.js";
import { checkSpec, type Spec } from "../core/spec/schema.js";
import { chainOf, lineOf, rateAt, readChain } from "../designer/chain/chain.js";
import { checkRecordingSize } from "../designer/limits.js";
import { designerPage, packed } from "../designer/page.js";
import { serve, type Served } from "../designer/server.js";
import { openInput } from "../files/input.js";
import { isStandardOutput, writeOutput } from "../files/output.js";
import { joinBytes } from "../recordings/bytes.js";
import type { TableOptions } from "../recordings/table/options.js";
import { note } from "./messages.js";
import { overridesOf, readSpec, type SpecOptions } from "./spec-argument.js";

export interface DesignerOptions extends SpecOptions, TableOptions {
  output?: string;
  port?: number;
}

const RECORDING_NAME = /^[^=|]*\.(?:[ct]sv|wave?|dat|log|lvm)$/i;
const RECORDING_PATH = "/recording";

export async function designer(
  first: string | undefined,
  second: string | undefined,
  options: DesignerOptions,
): Promise<void> {
  const { output, port, ...rest } = options;
  if (output !== undefined && port !== undefined)
    throw new PolezeroError("-o writes the page and --port serves it; give one of them");
  if (!isStandardOutput(output) && !/\.html?$/i.test(output!))
    throw new PolezeroError("-o writes an HTML page; name it *.html");
  const [specArgument, inputPath] = (await isLoneRecording(first, second)) ? [undefined, first] : [first, second];
  if (specArgument === "-" && inputPath === "-")
    throw new PolezeroError("the spec and the input cannot both be standard input");
  const line = await lineFor(specArgument, options);
  const input = inputPath === undefined ? undefined : await readRecording(inputPath, line);
  const about = input && { name: input.name, options: { ...rest, rate: rateAt(readChain(line), 0) } };

  if (output !== undefined) {
    await writeOutput(
      output,
      await designerPage({ line, recording: about && { ...about, packed: packed(input.bytes) } }),
    );
    if (input) note(`The page holds a copy of ${input.name}`);
    return;
  }
  const page = await designerPage({ line, recording: about && { ...about, path: RECORDING_PATH } });
  const files = new Map<string, Served>([["/", { type: "text/html; charset=utf-8", body: page }]]);
  if (input) files.set(RECORDING_PATH, { type: "application/octet-stream", body: input.bytes });
  const { url } = await serve(files, port ?? 0);
  console.log(url);
  note("Open that address in a browser; Ctrl+C stops the designer");
}

/** A `.txt` file may hold either, and counts as a recording if it does not read as a spec. */
async function isLoneRecording(first: string | undefined, second: string | undefined): Promise<boolean> {
  if (first === undefined || second !== undefined) return false;
  if (!/^[^=|]*\.txt$/i.test(first)) return RECORDING_NAME.test(first);
  return readSpec(first, {}).then(
    () => false,
    () => true,
  );
}

/** With no SPEC there are only settings, and the page chooses a first stage to suit them. */
async function lineFor(argument: string | undefined, options: SpecOptions): Promise<string> {
  if (argument === undefined) return lineOf(chainOf({ ...overridesOf(options), stages: [] }));
  const spec: Spec = await readSpec(argument, options);
  checkSpec(spec);
  return lineOf(chainOf(spec));
}

async function readRecording(path: string, line: string): Promise<{ name: string; bytes: Uint8Array }> {
  const input = openInput(path);
  const check = (bytes?: number): void => checkRecordingSize(input.name, line, { bytes });
  try {
    check(input.size);
    const chunks: Uint8Array[] = [];
    let bytes = 0;
    for await (const chunk of input.read()) {
      check((bytes += chunk.length));
      chunks.push(chunk);
    }
    return { name: basename(input.name), bytes: joinBytes(chunks) };
  } finally {
    input.close();
  }
}

// The golden file as text: JSON with one frame a line, so that a diff shows which frames changed.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { PolezeroError } from "../core/errors.js";
import { isObject } from "../core/spec/check-fields.js";
import { parseJson } from "../recordings/json.js";
import { numberText } from "../core/words.js";
import type { Counts } from "../core/samples.js";

const KIND = "polezero-golden";
/** Only a file with `tuning` takes the later one, so that earlier releases can read all others. */
const [PLAIN_VERSION, TUNED_VERSION] = [1, 2];
/** Raised by a release that gives other bits for the same spec; it must keep the earlier arithmetic for older files. */
const ARITHMETIC = 1;
const FIELDS = ["kind", "version", "arithmetic", "spec", "specDigest", "counts", "input", "output"];
/** JSON has no such numbers, and many tools turn -0 into 0. */
const SPELLED = ["-0", "NaN", "Infinity", "-Infinity"];

export interface Golden {
  spec: object;
  /** Whether the spec is still the one that was recorded. An edit need not change the output. */
  specIsIntact: boolean;
  counts: Required<Counts>;
  /** Interleaved samples: whole numbers in fixed point. */
  input: ArrayLike<number>;
  /** For each frame, the frequency of each tunable stage. */
  tuning?: Float32Array;
  output: ArrayLike<number>;
}

/** `widths` are the values in a frame. */
export function formatGolden(
  { spec, counts, input, tuning, output }: Omit<Golden, "specIsIntact">,
  widths: { input: number; output: number },
): string {
  const fields = {
    kind: `"${KIND}"`,
    version: tuning ? TUNED_VERSION : PLAIN_VERSION,
    arithmetic: ARITHMETIC,
    spec: formatSpec(spec),
    specDigest: `"${digestOf(spec)}"`,
    counts: `{ "held": ${counts.held}, "clipped": ${counts.clipped}${tuning ? `, "limited": ${counts.limited}` : ""} }`,
    input: formatSamples(input, widths.input),
    ...(tuning && {
      tuning: formatSamples(Array.from(tuning, shortest), (tuning.length * widths.input) / input.length),
    }),
    output: formatSamples(output, widths.output),
  };
  const lines = Object.entries(fields).map(([name, text]) => `  "${name}": ${text}`);
  return `{\n${lines.join(",\n")}\n}\n`;
}

function formatSpec(spec: object): string {
  // A coefficient of -0 can show in the output, and JSON.stringify would drop its sign.
  const exact = (value: unknown): string =>
    JSON.stringify(value, (_, part) => (Object.is(part, -0) ? "-0" : part)).replaceAll('"-0"', "-0");
  const lines = Object.entries(spec).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (name !== "stages") return `    "${name}": ${exact(value)}`;
    return `    "stages": [\n${value.map((stage: object) => `      ${exact(stage)}`).join(",\n")}\n    ]`;
  });
  return `{\n${lines.join(",\n")}\n  }`;
}

function formatSamples(samples: ArrayLike<number>, width: number): string {
  const cells = Array.from(samples, (value, index) => {
    const text = numberText(value);
    return `${index % width ? " " : "\n    "}${SPELLED.includes(text) ? `"${text}"` : text}`;
  });
  return `[${cells.join(",")}\n  ]`;
}

/** The number of the fewest digits that rounds to this f32. */
function shortest(single: number): number {
  for (let digits = 1; single && digits < 10; digits++) {
    const short = Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short;
  }
  return single;
}

/** The same whatever the layout and the order of the fields. */
function digestOf(spec: object): string {
  const sorted = (_: string, value: unknown): unknown =>
    isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(spec, sorted)))).slice(0, 16);
}

export function parseGolden(text: string): Golden {
  const refuse = (cause: string): never => {
    throw new PolezeroError(cause);
  };
  if (text.trim() === "") refuse("the file is empty");
  const file = parseJson(text, "the file");
  if (!isObject(file) || file.kind !== KIND)
    return refuse(`not a golden file, as it lacks "kind": "${KIND}"; polezero golden makes one`);
  for (const [field, known] of Object.entries({ version: TUNED_VERSION, arithmetic: ARITHMETIC })) {
    if (file[field] === known || file[field] === 1) continue;
    if (typeof file[field] === "string")
      refuse(`${field} is ${shown(file[field])}; it must be a number, with no quotes`);
    const advice = typeof file[field] === "number" && file[field] > known ? "; it needs a newer polezero" : "";
    refuse(`${field} is ${shown(file[field])}, but this polezero knows ${known > 1 ? "1 to " : ""}${known}${advice}`);
  }
  const tuned = file.version === TUNED_VERSION;
  const unknown = Object.keys(file).find((field) => !FIELDS.includes(field) && !(tuned && field === "tuning"));
  if (unknown !== undefined) refuse(`the field ${shown(unknown)} is not known`);
  const { spec, specDigest, counts } = file;
  if (!isObject(spec)) return refuse(`spec is ${shown(spec)}; it must be an object`);
  if (typeof specDigest !== "string") refuse(`specDigest is ${shown(specDigest)}; it must be text`);
  if (!isObject(counts) || !Number.isInteger(counts.held) || !Number.isInteger(counts.clipped))
    return refuse(`counts is ${shown(counts)}; it must have the whole numbers held and clipped`);
  if (tuned && !Number.isInteger(counts.limited))
    refuse(`counts is ${shown(counts)}; it must have the whole number limited`);

  const samples = (field: string): Float64Array => {
    const values = file[field];
    if (!Array.isArray(values)) return refuse(`${field} is ${shown(values)}; it must be a list of numbers`);
    return Float64Array.from(values, (value, index) =>
      typeof value === "number" || SPELLED.includes(value)
        ? Number(value)
        : refuse(`${field}[${index}] is ${shown(value)}; it must be a number`),
    );
  };
  const [input, output] = [samples("input"), samples("output")];
  if (!input.length) refuse("input is empty, so the file would check nothing");
  return {
    spec,
    specIsIntact: specDigest === digestOf(spec),
    counts: { limited: 0, ...counts } as Required<Counts>,
    input,
    ...(tuned && { tuning: Float32Array.from(samples("tuning")) }),
    output,
  };
}

function shown(value: unknown): string {
  return value === undefined ? "missing" : JSON.stringify(value).slice(0, 60);
}

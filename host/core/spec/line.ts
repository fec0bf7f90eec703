// The one-line form of a spec: `start=steady | butterworth bandpass order=2 cutoff=0.5,40 | notch frequency=60 q=30`.
import { PolezeroError } from "../errors.js";
import { show, suggestion } from "../messages.js";
import type { Fields } from "../stages/descriptor.js";
import { positive, type Unit } from "../stages/field.js";
import { fieldsOfType } from "./check-stage.js";
import { isSuffix, readQuantity } from "./units.js";

/** Rows of sections, and lists of complex numbers, are the deepest values. */
const DEEPEST_LIST = 2;
const PUNCTUATION = /^[|=,[\]]$/;
/** The top-level fields whose values may carry a unit. */
const SETTINGS = { sampleRate: positive("Sample rate", "Hz") };

/** The spec that the text describes, still to be checked. */
export function parseLine(text: string): unknown {
  const tokens = new Tokens(text);
  const settings = new Map<string, unknown>();
  const stages: unknown[] = [];
  do {
    if (tokens.peek(1) === "=") readFields(tokens, settings, "", SETTINGS);
    else stages.push(readStage(tokens, `stages[${stages.length}]`));
  } while (tokens.skip("|"));
  if (settings.has("stages")) throw new PolezeroError("stages is not a setting; put | between stages");
  return { ...Object.fromEntries(settings), stages };
}

class Tokens {
  private readonly tokens: string[];
  private position = 0;

  constructor(text: string) {
    this.tokens = text.replace(/#.*/g, "").match(/[|=,[\]]|[^\s|=,[\]]+/g) ?? [];
  }

  peek(ahead = 0): string | undefined {
    return this.tokens[this.position + ahead];
  }

  skip(token: string): boolean {
    if (this.peek() !== token) return false;
    this.position++;
    return true;
  }

  word(expected: string): string {
    const token = this.peek();
    if (token === undefined || PUNCTUATION.test(token)) throw this.unexpected(expected);
    this.position++;
    return token;
  }

  unexpected(expected: string): PolezeroError {
    const before = this.tokens.slice(Math.max(0, this.position - 4), this.position).join(" ");
    const place = before ? `after ${show(before.replace(/ ?([=,[\]]) ?/g, "$1"))}` : "at its start";
    const found = this.peek() === undefined ? "ends" : `has ${show(this.peek())}`;
    return new PolezeroError(`the spec ${found} ${place}, where it needs ${expected}`);
  }
}

function readStage(tokens: Tokens, path: string): unknown {
  const type = tokens.word("a stage, such as butterworth lowpass order=4 cutoff=40");
  const fields = new Map<string, unknown>([["type", type]]);
  readFields(tokens, fields, `${path}.`, fieldsOfType(type, path));
  return Object.fromEntries(fields);
}

type Assignment = [field: string, value: unknown];

/** The words that need no `field=` before them: the choices of a field, and the names of flags. */
function bareWords(known: Fields): Map<string, Assignment> {
  return new Map(
    Object.entries(known).flatMap(([field, { facts }]): [string, Assignment][] =>
      facts.kind === "flag"
        ? [[field, [field, true]]]
        : Object.keys(facts.choices ?? {}).map((word) => [word, [field, word]]),
    ),
  );
}

function readFields(tokens: Tokens, fields: Map<string, unknown>, prefix: string, known: Fields): void {
  const words = bareWords(known);
  while (tokens.peek() !== undefined && tokens.peek() !== "|") {
    const word = tokens.word("field=value");
    const target = { name: word, unit: known[word]?.facts?.unit };
    const assignment: Assignment | undefined = tokens.skip("=") ? [word, readValues(tokens, target)] : words.get(word);
    if (!assignment) {
      const choices = [...words.keys()];
      const hint = suggestion(word, choices) || ". Lists take commas, and stages have | between them";
      const expected = ["field=value", ...choices].join(", ");
      throw new PolezeroError(`${prefix.slice(0, -1) || "the spec"} has ${show(word)}; it takes ${expected}${hint}`);
    }
    const [field, value] = assignment;
    if (fields.has(field))
      throw new PolezeroError(`${prefix}${field} is given twice: ${show(fields.get(field))} and ${show(value)}`, {
        field: prefix + field,
      });
    fields.set(field, value);
  }
}

/** The field that is being read. */
type Target = { name: string; unit?: Unit };

/** The outermost list needs no brackets. */
function readValues(tokens: Tokens, field: Target): unknown {
  const values = readList(tokens, field, 0);
  return values.length === 1 ? values[0] : values;
}

function readList(tokens: Tokens, field: Target, depth: number): unknown[] {
  const values: unknown[] = [];
  do values.push(readValue(tokens, field, depth));
  while (tokens.skip(","));
  return values;
}

function readValue(tokens: Tokens, field: Target, depth: number): unknown {
  if (depth < DEEPEST_LIST && tokens.skip("[")) {
    const values = tokens.peek() === "]" ? [] : readList(tokens, field, depth + 1);
    if (!tokens.skip("]")) throw tokens.unexpected('"," or "]"');
    return values;
  }
  const expected = `a value for ${show(field.name)}`;
  if (tokens.peek(1) === "=") throw tokens.unexpected(expected);
  const word = tokens.word(expected);
  if (word === "true" || word === "false") return word === "true";
  const text = isSuffix(tokens.peek(), field.unit) && tokens.peek(1) !== "=" ? word + tokens.word("a unit") : word;
  return readQuantity(text, field.unit) ?? text;
}

import { PolezeroError } from "../core/errors.js";
import { FILE_LIMITS } from "./limits.js";

/** What people write that JSON lacks, by the text before the fault and from it on. */
const SLIPS: [before: RegExp, after: RegExp, cause: string][] = [
  [/,\s*$/, /^[\]}]/, "no comma may follow the last item"],
  [/$/, /^(?:\/[/*]|#)/, "it has no comments"],
  [/$/, /^['‘’“”„]/, 'text takes plain double quotes, "'],
  [/$/, /^(?:NaN|Infinity)/, "a number must be finite"],
  [/$/, /^```/, "leave out the ``` lines around it"],
];

/** `JSON.parse`, but deep nesting and a repeated field are refused, and errors give the line. */
export function parseJson(text: string, name: string): unknown {
  const refuse = (position: number, cause: string): never => {
    const line = text.slice(0, position).split(/\r\n?|\n/).length;
    throw new PolezeroError(`${name}, line ${line}: ${cause}`);
  };
  checkStructure(text, refuse);
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, cause, position] = /^(.*?)(?: (?:in JSON )?at position (\d+).*)?$/s.exec((error as Error).message)!;
    const token = /^Unexpected token '.+?'/s.exec(cause)?.[0];
    const at = position ? Number(position) : token ? placeOf(token, text) : text.trimEnd().length;
    const [head, rest] = [text.slice(Math.max(0, at - 200), at), text.slice(at, at + 8)];
    const slip = SLIPS.find(([before, after]) => before.test(head) && after.test(rest));
    return refuse(at, `not valid JSON: ${slip?.[2] ?? token ?? cause.replace(/\s+/g, " ")}`);
  }
}

/** V8 gives no position for an unexpected token, so this finds the shortest start of the text that has it. */
function placeOf(complaint: string, text: string): number {
  let [without, within] = [0, text.length];
  while (within - without > 1) {
    const middle = (without + within) >> 1;
    try {
      JSON.parse(text.slice(0, middle));
      without = middle;
    } catch (error) {
      if ((error as Error).message.startsWith(complaint)) within = middle;
      else without = middle;
    }
  }
  return without;
}

function checkStructure(text: string, refuse: (position: number, cause: string) => never): void {
  /** For each open bracket, the fields seen in it. */
  const open: (Set<string> | undefined)[] = [];
  let lastString = "";
  for (let position = 0; position < text.length; position++) {
    const character = text[position];
    if (character === '"') {
      const start = position++;
      while (position < text.length && text[position] !== '"') position += text[position] === "\\" ? 2 : 1;
      lastString = text.slice(start, position + 1);
    } else if (character === ":") {
      if (open.at(-1)?.has(lastString)) refuse(position, `the field ${lastString} is given twice`);
      open.at(-1)?.add(lastString);
    } else if (character === "[" || character === "{") {
      if (open.push(character === "{" ? new Set() : undefined) > FILE_LIMITS.nesting)
        refuse(position, `nested too deeply; the limit is ${FILE_LIMITS.nesting} levels`);
    } else if (character === "]" || character === "}") open.pop();
  }
}

import { PolezeroError } from "../errors.js";
import { FILE_LIMITS } from "./limits.js";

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
    if (position) return refuse(Number(position), `not valid JSON: ${cause}`);
    throw new PolezeroError(
      `${name} is not valid JSON: ${cause.replace(/ is not valid JSON$/, "").replace(/\s+/g, " ")}`,
    );
  }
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

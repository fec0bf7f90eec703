// C is written here as loose text, in which `@` stands for the filter's prefix; this file gives it its final shape.
const COLUMNS = 120;
const COMMENT_COLUMNS = 118;

/** What is false or empty is left out. */
export type Text = string | false | undefined | Text[];

export function lines(...texts: Text[]): string {
  return joined(texts, "\n");
}

/** With an empty line between each two. */
export function paragraphs(...texts: Text[]): string {
  return joined(texts, "\n\n");
}

function joined(texts: Text[], separator: string): string {
  return texts
    .map((text) => (Array.isArray(text) ? joined(text, separator) : text && text.trim()))
    .filter(Boolean)
    .join(separator);
}

/** Whether the code, without its comments, has this name other than as a struct's field. */
export function mentions(code: string, name: string): boolean {
  return new RegExp(`(?<![\\w@.]|->)${name}\\b`).test(code.replace(/\/\/.*/g, ""));
}

/** A function, or a loop or a condition with its braces. */
export function block(head: string, ...body: Text[]): string {
  return lines(`${head} {`, body, "}");
}

/** A loop or a condition, which needs no braces around one statement. */
export function governed(head: string, ...body: Text[]): string {
  const text = lines(body);
  return text.includes("\n") ? block(head, text) : `${head} ${text}`;
}

/** Prose as comment lines. */
export function comment(prose: string): string {
  const rows = prose.match(new RegExp(`\\S.{0,${COMMENT_COLUMNS - 4}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return rows.map((row) => `// ${row}`).join("\n");
}

/** Puts the prefix in, in capitals before a macro's name, then indents by the braces and folds long statements. */
export function finish(code: string, prefix: string): string {
  const named = code.replace(/@(?=[A-Z])/g, `${prefix.toUpperCase()}_`).replace(/@/g, `${prefix}_`);
  let depth = 0;
  const rows = named.split("\n").map((untrimmed) => {
    const row = untrimmed.trim();
    if (!row || row.startsWith("#") || row === 'extern "C" {' || (row === "}" && !depth)) return row;
    if (/^!?defined\(/.test(row)) return `    ${row}`;
    const statement = row.replace(/\/\/.*/, "");
    const indent = "  ".repeat(depth - Number(row.startsWith("}")));
    depth += statement.split("{").length - statement.split("}").length;
    return statement === row ? fold(indent, row) : indent + row;
  });
  return `${rows.join("\n")}\n`;
}

function fold(indent: string, row: string, isContinued = false): string {
  if (indent.length + row.length <= COLUMNS) return indent + row;
  const oneLineFunction = /^(.*?\) \{) (.*;) \}$/.exec(row);
  if (oneLineFunction)
    return [fold(indent, oneLineFunction[1]), fold(`${indent}  `, oneLineFunction[2]), "}"].join("\n");
  const pieces = row.split(/(?<=[,;)]| [-+?:=]| &&| \|\|) (?![-+*/?:=&|<>{])/);
  const count = piecesOfFirstLine(pieces, COLUMNS - indent.length);
  const first = indent + pieces.slice(0, count).join(" ");
  if (count === pieces.length) return first;
  return `${first}\n${fold(isContinued ? indent : `${indent}    `, pieces.slice(count).join(" "), true)}`;
}

/** A line ends as late as it can within the fewest brackets, if that leaves it a third full; rather not at an `=`. */
function piecesOfFirstLine(pieces: string[], room: number): number {
  let [best, leastCost, length, depth] = [1, Infinity, -1, 0];
  for (const [index, piece] of pieces.entries()) {
    length += piece.length + 1;
    if (length > room) break;
    depth += piece.split(/[([]/).length - piece.split(/[)\]]/).length;
    const cost = length < room / 3 ? 1000 : depth + (piece.endsWith("=") ? 1.5 : 0);
    if (cost <= leastCost) [best, leastCost] = [index + 1, cost];
  }
  return best;
}

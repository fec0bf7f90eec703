/** Prints a table as Markdown, ready for the docs. @type {(title: string, headings: string[], rows: (string | number)[][]) => void} */
export function printTable(title, headings, rows) {
  const text = (/** @type {string | number} */ cell) =>
    typeof cell === "number" ? cell.toLocaleString("en-US") : cell;
  const [first, ...rest] = [headings, ...rows].map((row) => `| ${row.map(text).join(" | ")} |`);
  console.log([title, "", first, `${"|---".repeat(headings.length)}|`, ...rest, ""].join("\n"));
}

/** How many times `first` is `second`. @type {(first: number, second: number) => string} */
export function ratio(first, second) {
  const value = first / second;
  return `${value.toFixed(value < 0.95 ? 2 : value < 20 ? 1 : 0)}×`;
}

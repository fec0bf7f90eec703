/** Such as "1 row" and "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A file's text in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
}

/** As one word of a POSIX shell. */
export function singleQuoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

export function listed(items: string[], most = 12): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

export function rounded(value: number, digits = 6): number {
  return Number(value.toPrecision(digits));
}

/** The shortest text that reads back as the same double. */
export function numberText(value: number): string {
  if (Object.is(value, -0)) return "-0";
  // V8 caches the text that String() gives among long-lived objects, so millions of numbers would swell the heap.
  return Number.isFinite(value) ? JSON.stringify(value) : `${value}`;
}

export function decibels(value: number, decimals = 2): string {
  return Number.isFinite(value) ? `${Number(value.toFixed(decimals))} dB` : `${value < 0 ? "-" : ""}∞ dB`;
}

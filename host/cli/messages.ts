// All that is not data goes to standard error.

let progressShown = false;

// With nobody left to read the messages, the work goes on.
process.stderr.on("error", () => {});

/** Something the user should know, such as where the sample rate came from. */
export function note(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  note(`warning: ${message}`);
}

/** On a terminal, a line that the next one replaces. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r${printable(text)}\x1b[K`);
  progressShown = true;
}

export function clearProgress(): void {
  if (progressShown) process.stderr.write("\r\x1b[K");
  progressShown = false;
}

/** Messages quote files, whose control characters must not reach the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\ufffd");
}

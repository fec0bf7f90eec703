// The library's messages advise options and commands of the command line. The Reading form has the same options under
// the same names; all other advice is reworded here for the controls that the page has.

const REWORDINGS: [advice: RegExp, onThePage: string][] = [
  [/take fewer with --frames/, "use a shorter recording, or fewer channels"],
  [/try --format (\w+)/, "set Format to $1"],
  [/use polezero bake/, "download Plain C"],
  [/pipe it in through gunzip -c/, "unpack it first"],
  [/Give it with --rate/, "Type it under Sample rate"],
  [/ \(--rate on the command line\)/, ""],
  [/ \(in the spec, or as --full-scale\)|, or --full-scale/, ""],
  [/raise --full-scale/, "raise Full scale"],
  [/give --wav-encoding float64/, "download the CSV"],
  [/--header or --no-header/, "--header"],
  // A box takes no quotes, which are for the shell.
  [/--where '([^']*)'/, "--where $1"],
];

export function inPageWords(message: string): string {
  return REWORDINGS.reduce((text, [advice, onThePage]) => text.replace(new RegExp(advice, "g"), onThePage), message);
}

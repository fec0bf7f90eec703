import { PolezeroError } from "../core/errors.js";
import { signalIndices } from "../recordings/columns.js";
import type { Recording } from "../recordings/recording.js";

export function checkPlotName(path = ""): void {
  if (/\.(?:png|jpe?g|pdf|html?)$/i.test(path)) throw new PolezeroError(`--plot writes SVG; name the file *.svg`);
}

export function channelNames({ columns }: Recording): string[] {
  return signalIndices(columns).map((index) => columns[index].name || `Column ${index + 1}`);
}

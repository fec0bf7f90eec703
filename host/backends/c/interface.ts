// What a caller must know of a filter in plain C, read back from its header.
import { PolezeroError } from "../../core/errors.js";
import type { Format } from "../../core/samples.js";
import { SAMPLE_TYPES } from "./numbers.js";

/** How both files start. */
export const MARK = "// Plain C from polezero";

export interface Interface {
  name: string;
  format: Format;
  /** Samples in a frame. */
  inputWidth: number;
  outputWidth: number;
  /** No frame gives more frames than this. */
  growth: number;
  hasStep: boolean;
  tunableStages: number;
}

/** A project may have put its own notice above the mark. */
export function isPlainC(text: string): boolean {
  return text.includes(MARK);
}

/** The file that a source includes as its own header. */
export function headerNameOf(source: string, path: string): string {
  const name = isPlainC(source) && /^#\s*include\s*"([^"/\\]+\.h)"/m.exec(source)?.[1];
  if (!name) throw new PolezeroError(`${path} is not plain C from polezero bake`);
  return name;
}

export function interfaceOf(header: string, path: string): Interface {
  const code = header.replace(/\/\/.*/g, "");
  const [, name, type] = /\bsize_t\s+(\w+)_process\s*\([^,]*,\s*const\s+(\w+)/.exec(code) ?? [];
  const format = (Object.keys(SAMPLE_TYPES) as Format[]).find((key) => SAMPLE_TYPES[key] === type);
  const [inputWidth, outputWidth] = ["INPUT", "OUTPUT"].map((end) =>
    Number(new RegExp(`_${end}_WIDTH\\s+(\\d+)`).exec(code)?.[1]),
  );
  if (!format || !inputWidth || !outputWidth)
    throw new PolezeroError(`${path} is not the header of plain C from polezero bake`);
  const growth = Number(/\(frames\)\s*\*\s*(\d+)/.exec(code)?.[1] ?? 1);
  const hasStep = new RegExp(`\\b${name}_step\\s*\\(`).test(code);
  const tunableStages = Number(/_TUNABLE_STAGES\s+(\d+)/.exec(code)?.[1] ?? 0);
  return { name, format, inputWidth, outputWidth, growth, hasStep, tunableStages };
}

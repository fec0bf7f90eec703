// What the stages that have a band and a cutoff share.
import { Band } from "../../../assembly/abi/stage-constants.js";
import type { Fault } from "./descriptor.js";
import { choice, edges } from "./field.js";

export const band = choice("Band", Band);
export const cutoff = edges("Cutoff");

export function hasTwoEdges(band: string): boolean {
  return band === "bandpass" || band === "bandstop";
}

export function edgeCountFault(field: string, edges: number | number[], band: string): Fault | undefined {
  if (Array.isArray(edges) === hasTwoEdges(band)) return undefined;
  return [field, `${hasTwoEdges(band) ? "two frequencies, [low, high]," : "one frequency"} for a ${band}`];
}

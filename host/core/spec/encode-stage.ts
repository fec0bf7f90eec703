// Writes a stage as the record that its descriptor lays out.
import type { Descriptor } from "../stages/descriptor.js";
import { type Draft, pair } from "../stages/field.js";
import { layOut, type Struct } from "../stages/record.js";

/** A record's kind and length. */
const START_BYTES = 8;

export function encodeStage(descriptor: Descriptor, stage: Draft): Uint8Array {
  const { code, record } = descriptor;
  const stated = descriptor.members?.(stage) ?? {};
  const memberOf = (name: string): number => stated[name] ?? plainMember(descriptor, stage, name);
  const isUsual = (field: string): boolean => stage[field] === descriptor.fields[field]?.facts.usual;
  const tailMemberOf = (name: string): number =>
    name in stated || !isUsual(fieldOf(descriptor, name)) ? memberOf(name) : 0;
  const members = pack(record, memberOf);
  const values = descriptor.values?.(stage) ?? [];
  const tail = record.tail ? pack(record.tail, tailMemberOf) : new Uint8Array();
  const valuesStart = START_BYTES + members.length;
  const tailStart = valuesStart + 8 * values.length;
  const hasTail = tail.some(Boolean);

  const bytes = new Uint8Array(tailStart + (hasTail ? tail.length : 0));
  const view = new DataView(bytes.buffer);
  view.setUint32(0, code, true);
  view.setUint32(4, bytes.length, true);
  bytes.set(members, START_BYTES);
  values.forEach((value, index) => setDouble(view, valuesStart + 8 * index, value));
  if (hasTail) bytes.set(tail, tailStart);
  return bytes;
}

/** JSON cannot hold -0, and a spec must give the same bits after it has been saved. */
export function setDouble(view: DataView, offset: number, value: number): void {
  view.setFloat64(offset, value + 0, true);
}

function pack(struct: Struct, memberOf: (name: string) => number): Uint8Array {
  const { members, bytes } = layOut(struct);
  const view = new DataView(new ArrayBuffer(bytes));
  for (const { name, type, offset } of members) {
    if (type === "f64") setDouble(view, offset, memberOf(name));
    else view.setUint32(offset, memberOf(name), true);
  }
  return new Uint8Array(view.buffer);
}

/** A pair of edges fills two members, such as `cutoff` and `cutoffHigh`. */
function fieldOf({ fields }: Descriptor, member: string): string {
  return member in fields ? member : member.replace(/High$/, "");
}

function plainMember(descriptor: Descriptor, stage: Draft, name: string): number {
  const field = fieldOf(descriptor, name);
  const value = stage[field];
  if (value === undefined) return 0;
  const { kind, choices } = descriptor.fields[field].facts;
  if (kind === "edges") return pair(value as [number, number])[field === name ? 0 : 1];
  if (kind === "list") return (value as unknown[]).length;
  return typeof value === "string" ? choices![value] : Number(value);
}

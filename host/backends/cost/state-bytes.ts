import { channelFields, sharedFields } from "../c/driver.js";
import { BYTES_OF } from "../c/numbers.js";
import type { Plan } from "../c/plan.js";

interface Field {
  bytes: number;
  alignment: number;
}

const BYTES: Record<string, number> = {
  ...BYTES_OF,
  uint64_t: 8,
  unsigned: 4,
  int: 4,
  uint16_t: 2,
  uint8_t: 1,
  bool: 1,
};

function fieldsOf(declarations: string): Field[] {
  return [...declarations.replace(/\/\/.*/g, "").matchAll(/(\w+) ([^;]+);/g)].flatMap(([, type, names]) =>
    names.split(",").map((name) => {
      const factors = /\[.*/.exec(name)?.[0].match(/\d+/g) ?? [];
      const alignment = BYTES[type] ?? 4;
      return { bytes: factors.reduce((bytes, factor) => bytes * Number(factor), alignment), alignment };
    }),
  );
}

/** An array of `copies` structs. */
function structOf(fields: Field[], copies = 1): Field {
  const aligned = (offset: number, to: number): number => to * Math.ceil(offset / to);
  const alignment = Math.max(1, ...fields.map((field) => field.alignment));
  const end = fields.reduce((offset, field) => aligned(offset, field.alignment) + field.bytes, 0);
  return { bytes: copies * aligned(end, alignment), alignment };
}

/** The size of `NAME_state` on a 32-bit ARM. */
export function stateBytes(plan: Plan): number {
  const links = plan.chain.links.flatMap(({ part, copies, starts }) => [
    structOf(fieldsOf(part.state ?? ""), copies),
    ...fieldsOf(starts.length ? "bool started;" : ""),
  ]);
  const fields = [...fieldsOf(channelFields(plan)), ...links];
  // C has no empty struct, so the header gives it a byte.
  const channels = structOf(fields.some(({ bytes }) => bytes) ? fields : fieldsOf("uint8_t unused;"), plan.channels);
  const { tuning, numbers } = plan;
  const tuned = tuning ? `${numbers.type} tuning[${tuning.sections * tuning.fields.length}];` : "";
  return structOf([...fieldsOf(sharedFields(plan)), ...fieldsOf(tuned), channels]).bytes;
}

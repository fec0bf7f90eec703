// How a stage lies in a block. The encoder and the C structs both follow from these layouts.

export type MemberType = "u32" | "i32" | "f64";

export interface Struct {
  /** Of the module's class. In C it is `pz_` and the same words. */
  name: string;
  /** In order, each with a remark for the C header if it needs one. Padding is added. */
  members: Record<string, MemberType | [MemberType, string]>;
}

/** Its members follow the record's kind and length. Once released, it never changes: a new field goes in a tail. */
export interface RecordLayout extends Struct {
  /** What the f64 values after the members are, if there are any. */
  values?: string;
  /** Comes last, after any values. In it 0 means the earlier behaviour, and it is left out if all of it is 0. */
  tail?: Struct;
}

export interface Member {
  name: string;
  type: MemberType;
  /** From the start of the members. */
  offset: number;
  remark?: string;
}

/** Each f64 is aligned, and the whole is a multiple of 8 bytes long. */
export function layOut({ members }: Struct): { members: Member[]; bytes: number } {
  const laidOut: Member[] = [];
  let bytes = 0;
  const add = (name: string, type: MemberType, remark?: string): void => {
    laidOut.push({ name, type, offset: bytes, remark });
    bytes += type === "f64" ? 8 : 4;
  };
  for (const [name, member] of Object.entries(members)) {
    const [type, remark] = typeof member === "string" ? [member] : member;
    if (type === "f64" && bytes % 8) add("padding", "u32");
    add(name, type, remark);
  }
  if (bytes % 8) add("padding", "u32");
  return { members: laidOut, bytes };
}

// Writes a spec as a block: the header of assembly/abi/header.ts, and a record for each stage.
import { Block, BlockFlag, Content, Format } from "../../../assembly/abi/constants.js";
import { descriptorOf } from "../stages/index.js";
import { encodeStage, setDouble } from "./encode-stage.js";
import { withLevelsInShares } from "./levels.js";
import type { CheckedSpec } from "./schema.js";

/** `readyRecord` may give a record to take the place of a stage's own. */
export function encodeSpec(spec: CheckedSpec, readyRecord?: (index: number) => Uint8Array | undefined): Uint8Array {
  const records = spec.stages.map((stage, index) => {
    const descriptor = descriptorOf(stage);
    return (
      readyRecord?.(index) ?? encodeStage(descriptor, withLevelsInShares(descriptor, stage, spec, `stages[${index}]`))
    );
  });
  const bytes = records.reduce((sum, record) => sum + record.length, Block.headerBytes as number);
  const flags =
    (spec.complex ? BlockFlag.complexInput : 0) |
    (spec.start === "steady" ? BlockFlag.steadyStart : 0) |
    (spec.precision === "wide" ? BlockFlag.widePrecision : 0) |
    (spec.precision === "native" ? BlockFlag.nativePrecision : 0);
  const words = [Block.magic, Block.version, bytes, Content.stages, Format[spec.format], spec.channels, flags];
  const block = new Uint8Array(bytes);
  const header = new DataView(block.buffer);
  [...words, records.length].forEach((word, index) => header.setUint32(4 * index, word, true));
  [spec.sampleRate ?? 0, spec.gain].forEach((value, index) => setDouble(header, 32 + 8 * index, value));
  let offset: number = Block.headerBytes;
  for (const record of records) {
    block.set(record, offset);
    offset += record.length;
  }
  return block;
}

// Usage: node check-block.mjs MODULE BLOCK
// Prints "bytes N", the RAM that the filter and its block take while it is created, or why the module refuses it.
import { readFileSync } from "node:fs";

const PAGE_BYTES = 65536;
const HEADER_BYTES = 56;
const LENGTH_OFFSET = 8;

/** @type {(modulePath: string, blockPath: string) => string} */
function check(modulePath, blockPath) {
  const block = readFileSync(blockPath);
  if (block.length < HEADER_BYTES || block.readUInt32LE(LENGTH_OFFSET) > block.length)
    return `${blockPath} is cut short, at ${block.length} bytes`;

  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(modulePath)));
  const memory = /** @type {WebAssembly.Memory} */ (exports.memory);
  const calls = /** @type {Record<string, (address?: number) => number>} */ (exports);
  const address = Math.ceil(calls.pz_memory_base() / 8) * 8;
  memory.grow(Math.ceil(block.length / PAGE_BYTES));
  new Uint8Array(memory.buffer).set(block, address);
  const size = calls.pz_size(address);
  if (size >= 0) return `bytes ${size + block.length}`;

  const texts = readFileSync(new URL("../polezero/src/polezero/status_texts.inc", import.meta.url), "utf8");
  const reason = new RegExp(`"(.*\\(status ${-size}\\))"`).exec(texts)?.[1] ?? `status ${-size}`;
  return `${modulePath} refuses ${blockPath}: ${reason}`;
}

try {
  console.log(check(process.argv[2], process.argv[3]));
} catch (error) {
  console.log(`cannot check it with ${process.argv[2]}: ${/** @type {Error} */ (error).message}`);
}

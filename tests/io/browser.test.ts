import { runInNewContext } from "node:vm";
import iconv from "iconv-lite";
import { build } from "vite";
import { expect, test } from "vitest";
import { markedEncoding, WINDOWS_1252 } from "../../host/recordings/encoding.js";
import { makeWav } from "./make-wav.js";

test("a bundle of the readers and writers runs with a browser's globals alone", async () => {
  const lib = { entry: "tests/io/copy-blob.ts", formats: ["iife" as const], name: "page" };
  const built = await build({ configFile: false, logLevel: "silent", build: { lib, write: false } });
  const { code } = built[0].output[0];
  expect(code.length).toBeLessThan(130_000);
  const { copy } = runInNewContext(`${code};page`, { Blob, TextDecoder, TextEncoder, setTimeout, clearTimeout });
  const table = 'Time (s),Température,note\n0,1.5,"a, b"\n0.5,2,c\n';
  expect(await (await copy(new Blob([iconv.encode(table, "windows-1252")]), "csv")).text()).toBe(table);
  const wav = makeWav({ samples: [1, -2, 3, -8388608], bits: 24 });
  expect(Buffer.from(await (await copy(new Blob([wav]), "wav")).arrayBuffer())).toEqual(wav);
});

test("the encodings agree with iconv-lite's", () => {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  expect(WINDOWS_1252.decoder().write(bytes)).toBe(iconv.decode(bytes, "windows-1252"));
  expect(Buffer.from(WINDOWS_1252.encode("µ€‰a"))).toEqual(iconv.encode("µ€‰a", "windows-1252"));
  for (const name of ["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"]) {
    const marked = iconv.encode("aµ温😀", name, { addBOM: true });
    const encoding = markedEncoding(marked)!;
    const decoder = encoding.decoder();
    expect([...marked].map((byte) => decoder.write(Uint8Array.of(byte))).join("")).toBe("aµ温😀");
    expect(Buffer.from(encoding.encode("\ufeffaµ温😀"))).toEqual(marked);
  }
});

import { describe, expect, test } from "vitest";
import { encodeSamples } from "../../host/recordings/wav/encodings.js";
import { wavHeader } from "../../host/recordings/wav/writer.js";
import { makeWav, type WavRecipe } from "./make-wav.js";
import { read } from "./read.js";

const VALUES = [0, 0.5, -1, -0.25, 1 / 128, 127 / 128, 0.75, -0.5, 0.125];
const ENCODINGS = { pcm8: 8, pcm16: 16, pcm24: 24, pcm32: 32, float32: 32, float64: 64 } as const;
const FORMS: Record<string, Partial<WavRecipe>> = {
  plain: {},
  extensible: { extensible: true },
  RIFX: { container: "RIFX" },
  "extensible RIFX": { container: "RIFX", extensible: true },
  RF64: { container: "RF64", extraChunks: true },
  "extra, odd-sized chunks": { extraChunks: true },
};

describe.each(Object.keys(ENCODINGS) as (keyof typeof ENCODINGS)[])("%s", (encoding) => {
  const bits = ENCODINGS[encoding];
  const tag = encoding.startsWith("float") ? 3 : 1;
  const recipe = { bits, tag, channels: 3, samples: VALUES.map((value) => value * (tag === 3 ? 1 : 2 ** (bits - 1))) };

  test.each(Object.entries(FORMS))("is read from a file that is %s", async (_, form) => {
    for (const chunkBytes of [1, 65536]) {
      const wav = await read(makeWav({ ...recipe, ...form }), {}, chunkBytes);
      expect(wav).toMatchObject({
        values: VALUES,
        rate: 8000,
        warnings: [],
        recording: { wav: { encoding, channels: 3 } },
      });
    }
  });

  test("is written as it is read", () => {
    const { data, clipped } = encodeSamples(Float64Array.from(VALUES), encoding);
    expect([Buffer.from(data), clipped]).toEqual([makeWav(recipe).subarray(44, 44 + data.length), 0]);
  });
});

const samples = [16384, -16384, 8192, 0];
const values = [0.5, -0.5, 0.25, 0];

test.each([0, 0xffffffff, 0x7fffffff, 0x7ffff000, 0x80000000])("a length of %d means to the end", async (length) => {
  expect(await read(makeWav({ samples, length }))).toMatchObject({ values, warnings: [] });
  expect(await read(makeWav({ samples, length: 0, container: "RF64" }))).toMatchObject({ values, warnings: [] });
});

test("12-bit samples fill the top of two bytes, and many channels stay apart", async () => {
  expect((await read(makeWav({ samples, bits: 12 }))).values).toEqual(values);
  const wide = makeWav({ samples: Array.from({ length: 600 }, (_, index) => index), channels: 300 });
  expect((await read(wide, { columns: "300" })).values).toEqual([299 / 32768, 599 / 32768]);
});

test.each([
  ["high", (sample: number) => sample << 8],
  ["low", (sample: number) => sample],
  ["low, unsigned", (sample: number) => sample & 0xffffff],
])("24 bits in the %s bytes of 4 are read", async (_, pad) => {
  const samples = [...Array(3000).fill(0), 256, -3, 2 ** 23 - 1, -(2 ** 23)];
  const wav = makeWav({ samples: samples.map(pad), bits: 32, channels: 2 });
  wav.writeUInt16LE(24, 34);
  for (const chunkBytes of [8, 65536])
    expect(await read(wav, {}, chunkBytes)).toMatchObject({
      values: samples.map((sample) => sample / 2 ** 23),
      warnings: [],
    });
});

test("a file cut anywhere gets an error or a warning", async () => {
  const whole = makeWav({ samples, channels: 2 });
  for (let length = 4; length < whole.length; length++) {
    const said = await read(whole.subarray(0, length)).then(({ warnings }) => `${warnings}`, String);
    expect(said).toMatch(/truncated/);
  }
  expect((await read(makeWav({ samples, channels: 3, length: 0 }))).warnings[0]).toMatch(/within frame 2/);
});

test("samples beyond a stale length get a warning", async () => {
  expect((await read(makeWav({ samples, length: 2 }))).warnings[0]).toMatch(/6 bytes after the samples/);
});

test.each<[Partial<WavRecipe>, RegExp]>([
  [{ tag: 7, bits: 8 }, /mu-law/],
  [{ tag: 6, bits: 8, extensible: true }, /A-law/],
  [{ tag: 0x11 }, /IMA ADPCM/],
  [{ tag: 0x1234 }, /format 0x1234/],
  [{ bits: 64 }, /64-bit PCM/],
  [{ channels: 0 }, /0 channels/],
  [{ samples: [], extraChunks: true }, /no samples/],
])("%j is refused", async (change, message) => {
  await expect(read(makeWav({ samples, ...change }))).rejects.toThrow(message);
});

test("PCM output saturates and counts it", () => {
  const { data, clipped } = encodeSamples(Float64Array.of(1.5, -7, 1, -1), "pcm16");
  expect([[0, 2, 4, 6].map((at) => Buffer.from(data).readInt16LE(at)), clipped]).toEqual([
    [32767, -32768, 32767, -32768],
    2,
  ]);
});

test("a header is the canonical one, and turns into RF64 in place when the data is long", async () => {
  const format = { encoding: "pcm16", channels: 2, sampleRate: 8000 } as const;
  expect(Buffer.from(wavHeader(format, 8, false))).toEqual(makeWav({ samples, channels: 2 }).subarray(0, 44));
  const extensible = makeWav({ samples, channels: 2, extensible: true });
  expect(Buffer.from(wavHeader({ ...format, channelMask: 3 }, 8, false))).toEqual(extensible.subarray(0, 68));
  const long = Buffer.from(wavHeader(format, 5e9, true));
  expect(long.length).toBe(wavHeader(format, undefined, true).length);
  expect([long.toString("latin1", 0, 4), long.readBigUInt64LE(28)]).toEqual(["RF64", 5_000_000_000n]);
  expect((await read(Buffer.concat([long, Buffer.alloc(8)]))).warnings[0]).toMatch(/2 frames of the 1250000000/);
});

// Builds WAV files field by field, with none of the code under test.

export interface WavRecipe {
  /** As stored: whole numbers for PCM, counted from the middle even at 8 bits. */
  samples: number[];
  bits?: number;
  tag?: number;
  channels?: number;
  rate?: number;
  container?: "RIFF" | "RIFX" | "RF64";
  extensible?: boolean;
  /** In place of the true length of the data. */
  length?: number;
  extraChunks?: boolean;
}

export function makeWav(recipe: WavRecipe): Buffer {
  const { samples, bits = 16, tag = 1, channels = 1, rate = 8000, container = "RIFF", extensible, length } = recipe;
  const ordered = (bytes: Buffer) => (container === "RIFX" ? bytes.reverse() : bytes);
  const whole = (size: number, value: number) =>
    ordered(Buffer.from(BigInt64Array.of(BigInt(value)).buffer).subarray(0, size));
  const chunk = (name: string, parts: Buffer[], size?: number) => {
    const body = Buffer.concat(parts);
    return Buffer.concat([Buffer.from(name), whole(4, size ?? body.length), body, Buffer.alloc(body.length % 2)]);
  };
  const bytes = Math.ceil(bits / 8);
  const data = samples.map((sample) =>
    tag === 3
      ? ordered(Buffer.from((bits === 32 ? Float32Array : Float64Array).of(sample).buffer))
      : whole(bytes, bits === 8 ? sample + 128 : sample),
  );
  const subformat = [whole(4, tag), whole(2, 0), whole(2, 0x10), Buffer.from("800000aa00389b71", "hex")];
  const format = [
    ...[whole(2, extensible ? 0xfffe : tag), whole(2, channels), whole(4, rate), whole(4, rate * channels * bytes)],
    ...[whole(2, channels * bytes), whole(2, bits)],
    ...(extensible ? [whole(2, 22), whole(2, bits), whole(4, 3), ...subformat] : []),
  ];
  const long = container === "RF64";
  const extra = (name: string, size: number) => (recipe.extraChunks ? [chunk(name, [Buffer.alloc(size, "x")])] : []);
  const parts = [
    Buffer.from("WAVE"),
    ...(long ? [chunk("ds64", [whole(8, 0), whole(8, length ?? samples.length * bytes), Buffer.alloc(12)])] : []),
    ...extra("JUNK", 3),
    chunk("fmt ", format),
    ...extra("bext", 603),
    chunk("data", data, long ? -1 : length),
    ...extra("LIST", 5),
  ];
  return chunk(container, parts, long ? -1 : length);
}

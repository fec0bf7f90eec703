import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { PolezeroError } from "../../host/core/errors.js";
import { damaged } from "./damage.js";
import { makeWav } from "./make-wav.js";
import { read } from "./read.js";

const seeded = (numRuns: number) => ({ seed: 20261221, numRuns });

/** What was read, or the message; anything but a `PolezeroError` fails the test. */
async function outcome(content: string | Uint8Array, chunkBytes?: number, options = {}) {
  try {
    const { csv, rate, warnings } = await read(content, options, chunkBytes);
    return { csv, rate, warnings };
  } catch (error) {
    if (error instanceof PolezeroError) return undefined;
    throw error;
  }
}

test("any table in any dialect gives its numbers, or says what is in doubt", async () => {
  const number = fc.oneof(
    fc.integer({ min: -3000, max: 3000 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: -99999, max: 99999 }).map((whole) => whole / 1000),
  );
  const dialect = fc.record({
    rows: fc
      .integer({ min: 1, max: 4 })
      .chain((width) =>
        fc.array(fc.array(number, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 12 }),
      ),
    separator: fc.constantFrom(",", ", ", ";", "\t", " ", "   "),
    decimal: fc.constantFrom(".", ","),
    quote: fc.constantFrom("", '"'),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    encoding: fc.constantFrom("utf-8", "utf-16le", "utf-16be"),
    top: fc.constantFrom([], ["# logger 2.1"], ["# a", ""]),
    header: fc.boolean(),
    trailing: fc.boolean(),
    chunkBytes: fc.integer({ min: 1, max: 200 }),
  });
  let [plain, all] = [0, 0];
  const property = fc.asyncProperty(dialect, async ({ rows, separator, decimal, quote, end, ...form }) => {
    fc.pre(!(separator[0] === "," && decimal === "," && !quote));
    const cells = rows.map((row) => row.map((value) => `${value}`.replace(".", decimal)));
    const names = form.header ? [rows[0].map((_, index) => `ch${index}`)] : [];
    const lines = [...names, ...cells].map(
      (row) => row.map((cell) => quote + cell + quote).join(separator) + (form.trailing ? separator : ""),
    );
    const bytes = iconv.encode([...form.top, ...lines, ""].join(end), form.encoding, { addBOM: true });
    const result = await outcome(bytes, form.chunkBytes);
    all++;
    if (!result || /--decimal/.test(`${result.warnings}`)) return;
    plain++;
    expect(result.csv).toBe([...names, ...rows].map((row) => `${row}\n`).join(""));
  });
  await fc.assert(property, seeded(2000));
  expect(plain / all).toBeGreaterThan(0.95);
});

test("a jumble of a table's parts is read or refused, however it arrives", async () => {
  const parts = [
    "1",
    "23",
    "-",
    ".",
    ",",
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\n",
    "\r",
    '"',
    "#",
    "e",
    "time",
    "x",
    "NaN",
    "é",
    "12:00:01",
    "2024-01-31",
    "fs=",
    "(ms)",
    ">",
    "a:",
    "dt=",
  ];
  const text = fc.array(fc.constantFrom(...parts), { maxLength: 40, size: "max" }).map((some) => some.join(""));
  const options = fc.constantFrom({}, {}, { keepLayout: true }, { strayLines: "skip" }, { resample: true, rate: 1e-3 });
  const property = fc.asyncProperty(text, options, async (content, chosen) => {
    expect(await outcome(content, 3, chosen)).toEqual(await outcome(content, undefined, chosen));
  });
  await fc.assert(property, seeded(3000));
});

test.each([
  ["table", Buffer.from('# fs=4\ntime,x,note\ns,V,\n0,1.5,"a, b"\n0.25,2,c\n0.5,,d\n0.75,-1e3,e\n')],
  ["WAV file", makeWav({ samples: [1, 2, 3, 4, 5, 6], bits: 24, channels: 2, extensible: true })],
  ["RF64 file", makeWav({ samples: [1, 2, 3], tag: 3, bits: 32, container: "RF64" })],
])("a damaged %s is read or refused, however it arrives", async (_, whole) => {
  const property = fc.asyncProperty(damaged(whole), async (bytes) => {
    expect(await outcome(bytes, 5)).toEqual(await outcome(bytes));
  });
  await fc.assert(property, seeded(1000));
});

test.each([" ", "1", "1,", '"', "(", "rate ", "a b", "1 ", "a:1,", "dt "])(
  "a very long run of %j does not hang",
  async (part) => {
    const long = part.repeat(100_000);
    for (const content of [`${long}x\n1 2\n`, `a,b\n1,${long}x\n`, `# ${long}x\n1\n`]) await outcome(content);
    expect(await outcome(`# ${long}\n1\n`)).toMatchObject({ csv: "1\n" });
  },
);

// The page's own reading of files, without a browser. The command line gives the expected values.
import { expect, test } from "vitest";
import { parseLine } from "../../host/core/spec/line.js";
import { lineOf } from "../../host/designer/chain/chain.js";
import { chainInFile } from "../../host/designer/ui/spec-file.js";
import { Session } from "../../host/designer/worker/session.js";
import { loadModule } from "../../host/engines/load.js";
import { polezero } from "../cli/command.js";

const module = await loadModule();

/** Two seconds at 1000 Hz, in which the motor speeds up. */
const LOG = ["time,gyro,motor\n"]
  .concat(Array.from({ length: 2000 }, (_, row) => `${row / 1000},${Math.sin(row)},${80 + row / 25}\n`))
  .join("");

async function open(options: object) {
  const session = new Session(module, () => {});
  return { session, opened: await session.open({ blob: new Blob([LOG]), name: "log.csv", options }, "") };
}

test.each([1000, 500])(
  "a download that is resampled to %d Hz follows the frequencies of its own grid",
  async (rate) => {
    const line = `sampleRate=${rate} | notch frequency=100 q=5 tune=80,160`;
    const { session } = await open({ resample: true, rate, tune: ["motor"] });
    const { content } = await session.write(parseLine(line), "csv");
    const { status, stdout } = polezero(["run", line, "-", "--resample", "--tune", "motor", "--rate", `${rate}`], {
      input: LOG,
    });
    expect(status).toBe(0);
    expect(await content.text()).toBe(stdout);
  },
);

test.each([
  [{ resample: true, rate: 500 }, 500, 1000],
  [{ rate: 500 }, 1000, 2000],
])("with %j, the rate is that of the rows as they were read", async (options, hertz, rows) => {
  expect((await open(options)).opened).toMatchObject({ rate: { hertz }, rows });
});

test.each(["utf8", "utf16le"] as const)("a dropped spec may be in %s, with a byte-order mark", async (encoding) => {
  const text = JSON.stringify({ sampleRate: 1000, stages: [{ type: "notch", frequency: 50, q: 30 }] });
  const chain = await chainInFile({ blob: new Blob([Buffer.from(`\ufeff${text}`, encoding)]), name: "hum.json" });
  expect(chain && lineOf(chain)).toBe("sampleRate=1000 | notch frequency=50 q=30");
});

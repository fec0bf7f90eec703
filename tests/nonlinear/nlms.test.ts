import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { workFolder } from "../cli/command.js";
import { noise } from "../support/signals.js";
import { ARITHMETICS, run, signalOf } from "./support.js";

const interleaved = (...channels: Float64Array[]) =>
  signalOf(
    channels.length * channels[0].length,
    (at) => channels[at % channels.length][Math.floor(at / channels.length)],
  );

test.each(ARITHMETICS.filter(([format]) => format.startsWith("f")))(
  "in %s, precision %s, it takes hum of 49.7 Hz out of a real ECG by more than 30 dB",
  (format, precision) => {
    const text = readFileSync(new URL("../../examples/ecg/mitbih-208.csv", import.meta.url), "utf8");
    const ecg = Float64Array.from(text.match(/^\d+/gm), (counts) => (Number(counts) - 1024) / 200); // in mV
    const mains = (phase: number) =>
      signalOf(ecg.length, (frame) => Math.sin((2 * Math.PI * 49.7 * frame) / 360 + phase));
    const hum = mains(1).map((value) => 0.5 * value);
    const disturbed = ecg.map((value, frame) => value + hum[frame]);
    const line = `precision=${precision} channels=2 | nlms taps=8 mu=0.01`;
    const output = run(line, format, interleaved(disturbed, mains(0)));
    // All that differs from the clean ECG counts, after ten seconds to adapt.
    const power = (values: Float64Array) => values.slice(3600).reduce((sum, value) => sum + value * value, 0);
    const left = output.map((value, frame) => value - ecg[frame]);
    expect(10 * Math.log10(power(hum) / power(left))).toBeGreaterThan(30);
  },
);

test.each(["zero", "steady"])("from a %s start, stages before it see both channels and those after it one", (start) => {
  const [before, after] = ["highpass cutoff=20", "lowpass cutoff=100 | one-euro minCutoff=50 | interpolate factor=2"];
  const settings = (channels: number) => `sampleRate=1000 start=${start} channels=${channels}`;
  const channels = [1, 2, 3, 4].map((seed) => noise(300, 0.5, seed));
  const apart = [0, 2].map((first) => {
    const pair = run(`${settings(2)} | ${before}`, "f64", interleaved(...channels.slice(first, first + 2)));
    return run(`${settings(1)} | ${after}`, "f64", run(`${settings(2)} | nlms taps=3`, "f64", pair));
  });
  const together = run(`${settings(4)} | ${before} | nlms taps=3 | ${after}`, "f64", interleaved(...channels));
  interleaved(...apart).forEach((value, index) => expect(together[index]).toBeCloseTo(value, 12));
  expect(together.length).toBe(1200);
});

describe("run", () => {
  // With one tap and mu = 1, the weight becomes s / r at once.
  const TABLE = "note;ecg;mains;emg;noise\na;2;1;3;1\nb;5;2;4;1\n";
  const SPEC = "nlms taps=1 mu=1 epsilon=1e-30";

  test("gives each pair the name of its signal", () => {
    const work = workFolder();
    work.write("in.csv", TABLE);
    const { stdout, stderr } = work.polezero(["run", SPEC, "in.csv", "--plot", "plot.svg"]);
    expect(stdout).toBe("note,ecg,emg\na,2,3\nb,1,1\n");
    expect(stderr).toContain('Taken as reference: column "mains"');
    expect(work.read("plot.svg").match(/\w+, after/g)).toEqual(["ecg, after", "emg, after"]);
    expect(work.polezero(["run", SPEC, "in.csv", "--keep-layout"]).stdout).toBe(
      "note;ecg;mains;emg;noise\na;2;1;3;1\nb;1;2;1;1\n",
    );
    work.polezero(["run", SPEC, "in.csv", "--rate", "100", "-o", "out.wav"]);
    expect(work.polezero(["run", "scale", "out.wav"]).stdout).toBe("2,3\n1,1\n");
  });
});

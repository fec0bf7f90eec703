import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exactLine } from "../../host/core/spec/exact-line.js";
import { parseLine } from "../../host/core/spec/line.js";
import { checkSpec } from "../../host/core/spec/schema.js";
import { openEngine } from "../../host/engines/open.js";
import { load } from "../../host/index.js";
import { MAIN, workFolder } from "../cli/command.js";
import { lacks } from "../engines/tools.js";
import { arbitrarySpec } from "../spec/arbitrary-specs.js";
import { noise } from "../support/signals.js";
import { ECG } from "./filters.js";

const pz = await load({ warn: () => {} });
const HUM = "sampleRate=1000 format=q15 | notch frequency=50 q=30";

describe("bake", () => {
  test("writes what bakeC gives, and the header's command writes it again", () => {
    const [first, second] = [workFolder(), workFolder()];
    first.write("spec.json", JSON.stringify(parseLine(ECG)));
    const words = ["bake", "spec.json", "--format", "f32", "-o", first.path("my-ecg.c"), "--name", "ecg"];
    expect(first.polezero(words).status).toBe(0);
    const { source, header } = pz.bakeC(`format=f32 ${ECG}`, { name: "ecg", file: "my-ecg" });
    expect([first.read("my-ecg.c"), first.read("my-ecg.h")]).toEqual([source, header]);
    expect(header).toMatch(/360 Hz[^]*Error: +-1\d\d dB of full scale, measured/);

    const command = /polezero (bake .*)/.exec(header)![1];
    spawnSync("sh", ["-c", `"${process.execPath}" "${MAIN}" ${command}`], { cwd: second.folder });
    expect([second.read("my-ecg.c"), second.read("my-ecg.h")]).toEqual([source, header]);
  });

  test.each(["f64", ...["f32", "q31", "q15"].flatMap((format) => [format, `${format} precision=native`])])(
    "the ECG filter in %s is at most 220 lines in all",
    (format) => {
      const { source, header } = pz.bakeC(`format=${format} ${ECG}`, { name: "ecg" });
      expect((source + header).match(/\n/g)!.length).toBeLessThanOrEqual(220);
    },
  );

  test("the header's line reads back as the same spec", () => {
    const property = fc.property(arbitrarySpec(), (spec) => {
      const checked = checkSpec(spec);
      expect(checkSpec(parseLine(exactLine(checked)))).toEqual(checked);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test("replaces its own files, and no others", () => {
    const work = workFolder();
    const bake = (output: string) => work.polezero(["bake", HUM, "-o", output]);
    work.write("main.h", "int mine;\n");
    expect(bake("main.c")).toMatchObject({ status: 2, stderr: expect.stringMatching(/main.h is not plain C/) });
    expect([work.list(), work.read("main.h")]).toEqual([["main.h"], "int mine;\n"]);
    expect([bake("hum.c").status, bake("hum.c").status]).toEqual([0, 0]);
    expect(bake("hum.h").stderr).toMatch(/hum.h is the header of plain C/);
    expect(bake("50-hz.c").stderr).toMatch(/"50-hz" is no C identifier.*--name/);
    expect(work.list()).toEqual(["hum.c", "hum.h", "main.h"]);
  });

  test.each(["", "9lives", "a b", "a*/", "_hum", "é", "string", 7])("the name %j is refused", (name) => {
    expect(() => pz.bakeC(HUM, { name: name as string })).toThrow(/^name is /);
  });

  test("an unstable filter is baked, and its header says so", () => {
    expect(pz.bakeC("format=f32 | transfer b=1 a=1,-1.1").header).toMatch(/not measured: the filter is unstable/);
  });
});

describe.skipIf(lacks("cc"))("the C engines", () => {
  test("verify --module checks the very file, and notices a stale one", () => {
    const work = workFolder();
    work.write("in.csv", `x\n${noise(300).join("\n")}\n`);
    const verify = (...words: string[]) => work.polezero(["verify", "hum.json", "--module", "hum.c", ...words]);
    const write = (spec: string, edit = (text: string) => text) => {
      const { source, header } = pz.bakeC(spec, { name: "mains", file: "hum" });
      work.write("hum.c", edit(source));
      work.write("hum.h", header);
    };
    expect(work.polezero(["golden", HUM, "in.csv", "-o", "hum.json"]).status).toBe(0);
    write(HUM);
    expect(verify()).toMatchObject({ status: 0, stderr: expect.stringMatching(/^ok +hum.json on c$/m) });
    expect(verify("--engine", "c,v8")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/v8 cannot run hum.c/),
    });
    write(HUM.replace("50", "60"));
    expect(verify()).toMatchObject({ status: 1, stderr: expect.stringMatching(/MISMATCH/) });
    write(HUM.replace("q15", "f32"));
    expect(verify().stderr).toMatch(/takes frames of 1 f32 sample, and the spec has 1 q15 sample/);
    write(HUM, (text) => `${text}oops`);
    expect(verify()).toMatchObject({ status: 2, stderr: expect.stringMatching(/did not compile/) });
  });

  test("a missing compiler is named", () => {
    const work = workFolder();
    work.write("in.csv", "1\n2\n");
    const { status, stderr } = work.polezero(["run", "integrator", "in.csv", "--rate", "1", "--engine", "c"], {
      env: { CC: "absent" },
    });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/needs absent, which does not run/)]);
  });

  test.skipIf(lacks("stm32"))("a state that the chip cannot hold is refused, and the engine goes on", async () => {
    const engine = await openEngine("c-stm32");
    await expect(engine.start(pz.design("moving-average length=20000"))).rejects.toThrow(
      /160,0\d\d bytes, more than the RAM/,
    );
    await engine.start(pz.design("moving-average length=2"));
    expect(await engine.process(Float64Array.of(2, NaN, 4))).toEqual(Float64Array.of(1, 2, 3));
    expect(await engine.counts()).toMatchObject({ held: 1, clipped: 0 });
    await engine.close();
  });
});

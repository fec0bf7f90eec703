import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { FAMILIES } from "../../host/core/stages/index.js";
import { lacks } from "../engines/tools.js";
import { makeWav } from "../io/make-wav.js";
import { noBrowser } from "../report/browser.js";
import { noise } from "../support/signals.js";
import {
  download,
  drop,
  expectLine,
  expectText,
  hummingLog,
  openDesigner,
  PATIENCE,
  pixelsOf,
  settle,
} from "./support.js";

const LOWPASS = "sampleRate=1000 | butterworth lowpass order=4 cutoff=100";

describe.skipIf(noBrowser)("the designer in Chromium, offline", () => {
  test.skipIf(lacks("cc"))("leads from a recording to C and a golden file that are the command line's", async () => {
    const { page, problems, work } = await openDesigner();
    work.write("log.csv", hummingLog());
    await drop(page, "log.csv", hummingLog());
    await page.click("text=Use the suggestion");
    const { suggestion } = JSON.parse(work.polezero(["inspect", "log.csv", "--json"]).stdout).columns[0];
    expect(suggestion).toMatch(/^start=steady \| notch frequency=50 /);
    await expectLine(page).toBe(`sampleRate=500 format=f32 precision=native ${suggestion}`);

    await page.click("#add-stage");
    await page.click("dialog >> text=butterworth");
    await settle(page);
    // The tag goes from a tenth of the rate to the middle of the axis, which is a quarter of it.
    const area = (await page.locator("#magnitude .u-over").boundingBox())!;
    const handle = (await page
      .locator("#magnitude")
      .getByRole("slider", { name: /Cutoff/ })
      .boundingBox())!;
    await page.mouse.move(handle.x + handle.width / 2, handle.y + 60);
    await page.mouse.down();
    await page.mouse.move(area.x + area.width / 2, handle.y + 60, { steps: 4 });
    await page.mouse.up();
    const line = `sampleRate=500 format=f32 precision=native ${suggestion} | butterworth order=4 cutoff=125`;
    await expectLine(page).toBe(line);
    await expectText(page, "#summary").toMatch(/-3 dB points.*\s.* 12[45](\.\d+)? Hz/);

    await settle(page);
    const drawn = await pixelsOf(page, "magnitude");
    await page.fill("#stage-2-cutoff", "400");
    await expectText(page, "#stage-2-cutoff-fault").toBe(
      "Cutoff is 400; it must be above 0 and below 250 Hz, half the sample rate",
    );
    expect(await pixelsOf(page, "magnitude")).toBe(drawn);
    expect(await page.locator("#downloads button:enabled").count()).toBe(0);
    await page.goBack();
    await expectLine(page).toBe(line);

    const commands = {
      "filter.c": ["bake", line],
      "filter.golden.json": ["golden", line],
      "log.golden.json": ["golden", line, "log.csv"],
      "filter_cmsis.h": ["design", line, "--as", "cmsis"],
      "log-filtered.csv": ["run", line, "log.csv"],
    };
    for (const [file, words] of Object.entries(commands)) expect(work.polezero([...words, "-o", file]).status).toBe(0);
    const files = [...Object.keys(commands), "filter.h"];
    const saved = new Map<string, Buffer>();
    for (const file of [...files, "filter.json"]) saved.set(file, await download(page, file));
    expect(files.filter((file) => !saved.get(file)!.equals(work.readBytes(file)))).toEqual([]);

    for (const [file, bytes] of saved) work.write(file, bytes);
    const verified = work.polezero([
      "verify",
      "filter.golden.json",
      "log.golden.json",
      "--engine",
      "c",
      "--module",
      "filter.c",
    ]);
    expect(verified.status, verified.stdout + verified.stderr).toBe(0);
    await page.fill("#line", "integrator");
    await drop(page, "filter.json", saved.get("filter.json")!);
    await expectLine(page).toBe(line);
    expect(work.polezero(["golden", "filter.json", "-o", "-"]).stdout).toBe(work.read("filter.golden.json"));
    expect(problems).toEqual([]);
  });

  test("keeps the forms, the line and the URL in step, by keyboard alone", async () => {
    const { page, problems } = await openDesigner(LOWPASS);
    const press = async (selector: string, ...keys: string[]) => {
      await page.focus(selector);
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("#stage-1-order", "ArrowUp", "ArrowUp");
    await press("#magnitude [role=slider]", "ArrowRight", "Shift+ArrowRight");
    await expectLine(page).toBe("sampleRate=1000 | butterworth lowpass order=6 cutoff=111");
    await press("#add-stage", "Enter", ..."notch", "Enter");
    await press("#stage-2-up", "Enter");
    expect(await page.evaluate(() => document.activeElement!.closest("li")!.id)).toBe("stage-1");
    await press("#stage-2 .about input", "Space");
    await expectLine(page).toBe("sampleRate=1000 | notch frequency=50 q=30");

    await page.fill("#line", "sampleRate=2kHz | notch frequency=60 q=10");
    expect(await page.inputValue("#sampleRate")).toBe("2000");
    expect(await page.inputValue("#stage-1-q")).toBe("10");
    await page.fill("#line", "sampleRate=2kHz | noch");
    await expectText(page, "#line-fault").toContain('Did you mean "notch"?');
    await page.keyboard.press("Escape");
    await page.focus("#sampleRate");

    const url = page.url();
    for (let step = 0; step < 5; step++) await page.goBack();
    await expectLine(page).toBe("sampleRate=1000 | butterworth lowpass order=6 cutoff=100");
    await page.goto("about:blank");
    await page.goto(url);
    await press("#stage-2 .about input", "Space");
    await expectLine(page).toBe("sampleRate=2000 | notch frequency=60 q=10 | butterworth lowpass order=6 cutoff=111");
    expect(problems).toEqual([]);
  });

  test("has a form and plots for every type of stage, at a tablet's width in the dark", async () => {
    const options = { viewport: { width: 768, height: 1024 }, colorScheme: "dark" } as const;
    const { page, problems } = await openDesigner("sampleRate=1000 format=f32 | integrator", options);
    for (const { type, example } of Object.values(FAMILIES).flat()) {
      await page.dispatchEvent("#stage-1-type", "click");
      await page.locator("dialog").getByText(type, { exact: true }).dispatchEvent("click");
      await page.waitForSelector(`[aria-label="Stage 1, ${type}"]`);
      await page.waitForSelector('main[aria-busy="false"]');
      const seen = await page.evaluate(() => ({
        ids: [...document.querySelectorAll("#stage-1 .field > [id]")].map(({ id }) => id),
        faults: [...document.querySelectorAll(".fault")].map(({ textContent }) => textContent),
        overflows: [...document.querySelectorAll("html, aside, main")].some(
          (each) => each.scrollWidth > each.clientWidth,
        ),
      }));
      const ids = expect.arrayContaining(Object.keys(example).map((name) => `stage-1-${name}`));
      expect(seen, type).toEqual({ ids, faults: [], overflows: false });
      expect(await page.locator("main").innerText(), type).not.toMatch(/NaN|undefined|Infinity/);
    }
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(14, 17, 23)");
    expect(problems).toEqual([]);
  });

  test("plays a WAV file both ways, and writes it as run does", async () => {
    const line = "sampleRate=8000 format=q15 | moving-average length=2";
    const { page, problems, work } = await openDesigner(line);
    const wav = makeWav({ samples: Array.from({ length: 160_000 }, (_, index) => (index % 2 ? 8192 : 0)) });
    await page.evaluate(() => {
      const { start } = AudioBufferSourceNode.prototype;
      AudioBufferSourceNode.prototype.start = function (...values) {
        document.body.dataset.heard = `${this.buffer!.sampleRate}: ${this.buffer!.getChannelData(0).slice(2, 5)}`;
        start.apply(this, values);
      };
    });
    const heard = () => expect.poll(() => page.getAttribute("body", "data-heard"), PATIENCE);
    await drop(page, "tone.wav", wav);
    await page.click("text=Play before");
    await heard().toBe("8000: 0,0.25,0");
    await page.click("text=Play after");
    await heard().toBe("8000: 0.125,0.125,0.125");

    work.write("tone.wav", wav);
    work.polezero(["run", line, "tone.wav", "-o", "out.wav"]);
    expect((await download(page, "tone-filtered.wav")).equals(work.readBytes("out.wav"))).toBe(true);
    expect(problems).toEqual([]);
  });

  test("follows a column of frequencies, with a reference and levels, as the command line does", async () => {
    const stages = "notch frequency=50 q=5 tune=40,60 | nlms taps=4 | clamp high=900";
    const { page, problems, work } = await openDesigner(`sampleRate=500 format=f32 | ${stages}`);
    const line = `sampleRate=500 format=f32 channels=2 | ${stages}`;
    await expectLine(page).toBe(line);
    // More rows than the page filters at once.
    const rows = Array.from(noise(9000, 1000), (value, row) => `${value},${50 + (row % 13)},${Math.sin(row)}\n`);
    work.write("motor.csv", `x,speed,reference\n${rows.join("")}`);
    await drop(page, "motor.csv", work.read("motor.csv"));
    await expectText(page, "#recording .fault").toContain("in groups of 2");
    await page.selectOption("#tuning select", { label: "speed" });
    await expectText(page, "#recording > .heading select").toMatch(/^x\s+reference \(reference\)$/);
    for (const [command, file] of [
      ["run", "motor-filtered.csv"],
      ["golden", "motor.golden.json"],
    ]) {
      expect(work.polezero([command, line, "motor.csv", "--tune", "speed", "-o", file]).status).toBe(0);
      expect((await download(page, file)).equals(work.readBytes(file)), file).toBe(true);
    }

    await page.fill("#line", "sampleRate=500 format=q15 | clamp high=3000");
    await page.click("#stage-1 >> text=Set the full scale to 4096");
    await expectLine(page).toBe("sampleRate=500 format=q15 fullScale=4096 | clamp high=3000");
    await page.fill("#line", LOWPASS);
    await page.click("#formats >> text=q31 native");
    await expectLine(page).toBe(LOWPASS.replace(" |", " format=q31 precision=native |"));
    expect(problems).toEqual([]);
  });

  test("zooms the example down to its samples, and offers a full scale that fits it", async () => {
    const { page, problems } = await openDesigner("sampleRate=1000 format=q15 | notch frequency=60 q=30");
    await page.click("text=Take the ECG example");
    await page.click("text=Set the full scale to 4096");
    await expectLine(page).toBe("sampleRate=360 format=q15 fullScale=4096 | notch frequency=60 q=30");
    await page.focus("#before .chart");
    for (let count = 0; count < 13; count++) await page.keyboard.press("+");
    await page.locator(".traces [type=range]").fill("0");
    await settle(page);
    await page.hover("#before .u-over", { position: { x: 1, y: 30 } });
    // The file's first row.
    await expectText(page, "#before output").toBe("0 s: 975");
    expect(await page.locator("#recording .notice").count()).toBe(0);
    expect(problems).toEqual([]);
  });

  test("shows text as text, and refuses a bad file without losing the one that is open", async () => {
    const markup = "<img src=x><b>bold</b>";
    const { page, problems, work } = await openDesigner(markup);
    expect(await page.inputValue("#line")).toBe(markup);
    await expectText(page, "#line-fault").toContain("<img");
    await drop(page, `${markup}.csv`, hummingLog(markup));
    await expectText(page, "#recording .signal").toBe(markup);
    expect(await page.locator("#recording h2").first().innerText()).toBe(`${markup}.csv`);

    work.write("long log.csv", "");
    truncateSync(work.path("long log.csv"), 2 ** 28 + 1);
    await page.setInputFiles("#recording [type=file]", work.path("long log.csv"));
    await expectText(page, "#refusal .fault").toMatch(
      /takes 256 MiB[^]*\npolezero run 'sampleRate=500 .*' 'long log.csv' -o /,
    );
    expect(await page.locator("#recording .signal").innerText()).toBe(markup);

    await drop(page, "stray.csv", `a,b\n${"1,2\n".repeat(50)}${markup}\n${"3,4\n".repeat(50)}`);
    await expectText(page, "#refusal .fault").toContain("line 52");
    expect(await page.locator("img, main b").count()).toBe(0);
    await page.selectOption("#read-strayLines", "skip");
    await page.click("text=Read it again");
    await expectText(page, "#recording > .heading").toMatch(/stray.csv\s+100 rows/);
    expect(problems).toEqual([]);
  });
});

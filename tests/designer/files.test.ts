// Opening files and reading them again keeps what the user set, and a refusal says what can be done on the page.
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { packageFile } from "../../host/core/package-root.js";
import { inPageWords } from "../../host/designer/ui/page-words.js";
import { readPagePart } from "../../host/view/page.js";
import { workFolder } from "../cli/command.js";
import { makeWav } from "../io/make-wav.js";
import { noBrowser, openFile } from "../report/browser.js";
import {
  drop,
  dropPaths,
  expectLine,
  expectText,
  hummingLog,
  openDesigner,
  openRecording,
  readAgain,
  settle,
} from "./support.js";

const [GYRO, GYRO_FILTER, ECG] = ["motor/gyro.csv", "motor/filter.json", "ecg/mitbih-208.csv"].map((name) =>
  fileURLToPath(packageFile(`examples/${name}`)),
);
const GYRO_LINE = "sampleRate=1000 format=f32 | notch frequency=105 q=5 harmonics=3 tune=80,160";
const SIGNAL = "#recording > .heading select";

function table(header: string, rowOf: (row: number) => unknown[]) {
  return `${header}\n${Array.from({ length: 300 }, (_, row) => `${rowOf(row)}\n`).join("")}`;
}

/** At 100 Hz. */
const IMU = table("time (s),x,y,z", (row) => [row / 100, Math.sin(row), Math.cos(row), Math.sin(2 * row)]);

describe.skipIf(noBrowser)("the designer's files", () => {
  test("a recording and a spec without a rate are both used, one after the other or at once", async () => {
    const { page, problems } = await openDesigner("sampleRate=300 | integrator");
    await openRecording(page, "gyro.csv", readFileSync(GYRO));
    await drop(page, "filter.json", readFileSync(GYRO_FILTER));
    await expectLine(page).toBe(GYRO_LINE);

    for (const paths of [
      [GYRO, GYRO_FILTER],
      [GYRO_FILTER, GYRO],
    ]) {
      await page.click('[aria-label="Close the recording"]');
      await page.fill("#line", "sampleRate=300 | integrator");
      await dropPaths(page, ...paths);
      await expectLine(page).toBe(GYRO_LINE);
      await expectText(page, "#recording h2[title]").toBe("gyro.csv");
    }
    await dropPaths(page, GYRO, ECG);
    await expectText(page, "#refusal .fault").toContain("left out mitbih-208.csv");
    expect(problems).toEqual([]);
  });

  test("a file is taken even if what lies under the pointer changes just before it is dropped", async () => {
    const { page } = await openDesigner("sampleRate=300 | integrator");
    await page.evaluate(() => {
      const cover = Object.assign(document.createElement("div"), { style: "position: fixed; inset: 0; z-index: 99" });
      addEventListener("dragover", () => document.body.append(cover), { once: true });
    });
    await dropPaths(page, GYRO);
    await expectText(page, "#recording h2[title]").toBe("gyro.csv");
  });

  test("reading again keeps the signal, and a rate that was given or typed", async () => {
    const { polezero, write, path } = workFolder();
    write("imu.csv", IMU);
    expect(polezero(["designer", "imu.csv", "--rate", "104", "-o", "page.html"]).status).toBe(0);
    const { page, problems } = await openFile(path("page.html"), { offline: true });
    await page.selectOption(SIGNAL, { label: "z" });
    await readAgain(page, { columns: "y,z" });
    expect(await page.inputValue("#sampleRate")).toBe("104");
    expect(await page.locator(`${SIGNAL} :checked`).innerText()).toBe("z");

    // A rate that came from the file follows the file.
    await openRecording(page, "again.csv", IMU);
    await readAgain(page, { timeUnit: "ms" });
    expect(await page.inputValue("#sampleRate")).toBe("100000");
    await page.fill("#sampleRate", "98");
    await readAgain(page, { timeUnit: "auto" });
    expect(await page.inputValue("#sampleRate")).toBe("98");
    expect(problems).toEqual([]);
  });

  test("a tuning column can be chosen whether --columns names it or not", async () => {
    const { page, problems } = await openDesigner(GYRO_LINE);
    await openRecording(page, "gyro.csv", readFileSync(GYRO));
    for (const columns of ["gyro_dps", "motor_hz,gyro_dps"]) {
      await readAgain(page, { columns });
      expect(await page.locator("#tuning").count()).toBe(1);
      await page.selectOption("#tuning select", { label: "motor_hz" });
      await settle(page);
      expect(await page.locator("#tuning :checked").innerText()).toBe("motor_hz");
      expect(await page.locator("#recording .signal").innerText()).toBe("gyro_dps");
      expect(await page.locator(".fault").count()).toBe(0);
      await page.selectOption("#tuning select", { label: "no column" });
      await settle(page);
    }
    expect(problems).toEqual([]);
  });

  test("the warning of a table without a rate goes once a rate is set", async () => {
    const { page, problems } = await openDesigner();
    await openRecording(
      page,
      "bare.csv",
      table("x", (row) => [Math.sin(row)]),
    );
    await expectText(page, "#recording .warning").toContain("gives no sample rate");
    await page.fill("#sampleRate", "100");
    await settle(page);
    expect(await page.locator("#recording .warning, .fault").count()).toBe(0);
    expect(problems).toEqual([]);
  });

  test("a wrong reading option is explained under the one form", async () => {
    const { page, problems } = await openDesigner();
    await openRecording(page, "imu.csv", IMU);
    await readAgain(page, { columns: "w" });
    await expectText(page, ".fault").toContain('there is no column "w"');
    expect(await page.locator("form.reading").count()).toBe(1);
    await page.click('.fault [aria-label="Dismiss"]');
    await readAgain(page);
    expect(await page.locator(".fault").allInnerTexts()).toEqual([expect.stringContaining('no column "w"')]);
    await readAgain(page, { columns: "y" });
    expect(await page.locator("#recording .signal").innerText()).toBe("y");
    expect(await page.locator(".fault").count()).toBe(0);
    expect(problems).toEqual([]);
  });

  test("a table of several series is opened with --where", async () => {
    const { page, problems } = await openDesigner();
    const rowOf = (row: number) => [Math.floor(row / 3) / 100, ["north", "south", "east"][row % 3], Math.sin(row)];
    await drop(page, "series.csv", table("time (s),sensor,value", rowOf));
    await expectText(page, "#refusal .fault").toMatch(/--where sensor=north.*--where sensor=\*$/);
    await readAgain(page, { "where-1": "sensor=south" });
    await expectText(page, "#recording > .heading").toContain("100 rows, 1 s at 100 Hz");
    expect(problems).toEqual([]);
  });

  test("a file that has changed on disk, and a folder, are named as the cause", async () => {
    const { page, problems, work } = await openDesigner();
    work.write("log.csv", hummingLog());
    await dropPaths(page, work.path("log.csv"));
    await page.waitForSelector("#recording");
    await settle(page);
    appendFileSync(work.path("log.csv"), "10,0.5\n");
    await page.click('[title="log-filtered.csv"]');
    await expectText(page, "#downloads .fault").toMatch(/^log-filtered.csv was not made: log.csv .* changed or moved/);

    mkdirSync(work.path("logs"));
    await dropPaths(page, work.path("logs"));
    await expectText(page, "#refusal .fault").toMatch(/^logs is a folder/i);
    expect(problems).toEqual([]);
  });

  test("a file that no option can help does not open the Reading form", async () => {
    const { page, problems } = await openDesigner();
    const files: [name: string, content: string | Buffer, message: RegExp][] = [
      ["photo.png", readFileSync(packageFile("docs/images/designer.png")), /not a text table or a WAV file/],
      ["log.csv.gz", gzipSync(IMU), /compressed with gzip.*; unpack it first$/],
      ["empty.csv", "", /is empty$/],
      ["cut.wav", Buffer.from(makeWav({ samples: [1, 2] })).subarray(0, 20), /cut.wav/],
      ["rows.json", JSON.stringify([{ time: 0, x: 1 }]), /is JSON.*convert it to CSV/],
    ];
    for (const [name, content, message] of files) {
      await drop(page, name, content);
      await expectText(page, "#refusal .fault").toContain(name);
      expect(await page.locator("#refusal .fault").innerText()).toMatch(message);
      expect(await page.locator("form.reading").count(), name).toBe(0);
    }
    expect(problems).toEqual([]);
  });

  test("no message of the workers advises an option or a command that the page lacks", async () => {
    const { page } = await openDesigner();
    await openRecording(page, "imu.csv", IMU);
    await readAgain(page);
    const controls = await page.locator("form.reading label").allInnerTexts();
    const messages = inPageWords(await readPagePart("designer-worker.js"));
    const advice = messages.match(/(?<=[\s"`(])--[a-z][a-z-]+(?=[\s"`,;.)])|gunzip|\bSPEC\b|use polezero \w+/g)!;
    // These stand in the text of C headers, and in the whole command that is offered for a file that is too large.
    const ofCommands = ["--name", "--plot"];
    // The page never asks for this one.
    const unused = ["--keep-layout"];
    expect(advice).toContain("--columns");
    expect(advice.filter((word) => ![...controls, ...ofCommands, ...unused].includes(word))).toEqual([]);
  });
});

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, linkSync, symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { lacks } from "../engines/tools.js";
import { makeWav } from "../io/make-wav.js";
import { MAIN, workFolder } from "./command.js";

const AVERAGE = "moving-average length=2";
const LONG = "1\n3\n".repeat(100_000);
const eventually = (check: () => void) => vi.waitFor(check, { timeout: 60_000 });

function collect(stream: NodeJS.ReadableStream) {
  const seen = { text: "" };
  stream.on("data", (chunk) => (seen.text += chunk));
  return seen;
}

test.each([
  ["a table", ["x\n2\n", "4\n"], ["x\n1\n", "3\n"]],
  ["a bare number", ["2\n", "4\n"], ["1\n", "3\n"]],
  ["a table with times", ["t,x\n0,2\n0.5,2\n", "1,4\n"], ["t,x\n0,1\n0.5,2\n", "1,3\n"]],
  ["a WAV stream", [makeWav({ samples: [16384], length: -1 }), Uint8Array.of(0, 0x40)], ["0.25\n", "0.5\n"]],
])("a pipe gives output as %s arrives", async (_, inputs, outputs) => {
  const child = workFolder().start(["run", AVERAGE, "-"]);
  const output = collect(child.stdout);
  for (const [index, input] of inputs.entries()) {
    child.stdin.write(input);
    await eventually(() => expect(output.text).toBe(outputs.slice(0, index + 1).join("")));
  }
  child.stdin.end();
  expect(await once(child, "close")).toEqual([0, null]);
});

test("a board's messages do not end a live pipe of labelled values", async () => {
  const child = workFolder().start(["run", AVERAGE, "-", "--stray-lines", "skip"]);
  const [output, messages] = [collect(child.stdout), collect(child.stderr)];
  child.stdin.write("Firmware 2 ready\n");
  await setTimeout(1000);
  child.stdin.write(">a:2\n>b:4\n");
  await eventually(() => expect(output.text).toBe("a,b\n1,2\n"));
  child.stdin.write("WiFi lost\n>a:4\n>b:4\n");
  await eventually(() => expect(output.text).toBe("a,b\n1,2\n3,4\n"));
  child.stdin.end();
  expect([await once(child, "close"), messages.text]).toEqual([[0, null], expect.stringContaining("1 stray line")]);
});

test("a closed pipe ends the work quietly, though input would go on", async () => {
  const child = workFolder().start(["run", AVERAGE, "-"]);
  const messages = collect(child.stderr);
  child.stdin.on("error", () => {}).write(LONG);
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([await once(child, "close"), messages.text]).toEqual([[0, null], ""]);
});

test("an error ends the work while the input is still open", async () => {
  const child = workFolder().start(["run", "notch frequency=60 q=30", "-"]);
  child.stdin.write("1\n2\n");
  expect(await once(child, "exit")).toEqual([2, null]);
});

test.each(["SIGINT", "SIGTERM"] as const)("%s leaves the earlier output and no part of the new", async (signal) => {
  const work = workFolder();
  work.write("out.csv", "earlier");
  const child = work.start(["run", AVERAGE, "-", "-o", "out.csv", "--plot", "out.svg"]);
  child.stdin.write("1\n2\n");
  await eventually(() => expect(work.list()).toHaveLength(3));
  child.kill(signal);
  expect(await once(child, "exit")).toEqual([null, signal]);
  expect([work.list(), work.read("out.csv")]).toEqual([["out.csv"], "earlier"]);
});

test("a bad row far down leaves the earlier output", () => {
  const work = workFolder();
  work.write("out.csv", "earlier");
  const { status, stderr } = work.polezero(["run", AVERAGE, "-", "-o", "out.csv"], { input: `${LONG}oops\n` });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/line 200001/)]);
  expect([work.list(), work.read("out.csv")]).toEqual([["out.csv"], "earlier"]);
});

test.skipIf(!existsSync("/dev/full"))("a disk that fills is an error, and leaves no file", () => {
  const work = workFolder();
  work.write("in.csv", LONG);
  const words = ["run", AVERAGE, "in.csv", "-o"];
  expect(work.polezero([...words, "/dev/full"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no space/),
  });
  // A limit on the size of files makes a write fail part of the way.
  const script = 'trap "" XFSZ; ulimit -f 64; exec "$@"';
  const limited = spawnSync("sh", ["-c", script, "sh", process.execPath, MAIN, ...words, "out.csv"], {
    cwd: work.folder,
  });
  expect([limited.status, `${limited.stderr}`]).toEqual([2, expect.stringMatching(/cannot write out.csv/)]);
  expect(work.list()).toEqual(["in.csv"]);
});

test("the input is never lost, under any name", () => {
  const work = workFolder();
  work.write("in.csv", "2\n4\n");
  symlinkSync("in.csv", work.path("soft.csv"));
  linkSync(work.path("in.csv"), work.path("hard.csv"));
  for (const words of [
    ["-o", "./in.csv"],
    ["-o", "soft.csv"],
    ["-o", "hard.csv"],
    ["--plot", "in.csv"],
  ]) {
    const result = work.polezero(["run", AVERAGE, "in.csv", ...words]);
    expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/also an input/) });
  }
  expect(work.read("in.csv")).toBe("2\n4\n");
});

test.skipIf(lacks("socat"))("long work shows progress on a terminal", async () => {
  const work = workFolder();
  // The rows come through a named pipe, and the messages go to socat's pseudo-terminal.
  spawnSync("mkfifo", [work.path("rows")]);
  work.write("job.sh", `exec "${process.execPath}" "${MAIN}" run "${AVERAGE}" - -o out.csv < rows`);
  const feeder = spawn("sh", ["-c", "exec cat > rows"], { cwd: work.folder });
  const terminal = spawn("socat", ["-u", "EXEC:sh job.sh,pty,stderr", "STDOUT"], { cwd: work.folder });
  onTestFinished(() => void [feeder.kill(), terminal.kill()]);
  const screen = collect(terminal.stdout);
  for (let row = 0; row < 1200 && !screen.text.includes("frames"); row++) {
    feeder.stdin.write("1\n");
    await setTimeout(50);
  }
  feeder.stdin.end();
  await once(terminal, "close");
  expect(screen.text).toMatch(/\r\d+ frames/);
  expect(screen.text.endsWith("\r\x1b[K")).toBe(true);
});

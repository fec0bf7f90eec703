// A serial port for tests: a pseudo-terminal, joined to the emulated STM32 by a cable that can be made to misbehave.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { text } from "node:stream/consumers";
import { onTestFinished, vi } from "vitest";
import { encodeFrame, FrameParser } from "../../host/engines/board/frame.js";
import { openQemu } from "../../host/engines/board/qemu.js";
import { openBoard } from "../../host/engines/open.js";
import { workFolder } from "../cli/command.js";

/** Gives the bytes that arrive in place of a frame. `body` is what the frame holds. */
export type Fault = (frame: Buffer, body: Buffer) => Uint8Array;

export async function plugIn(elf: string) {
  const work = workFolder();
  const port = work.path("tty");
  const terminal = spawn("socat", [`PTY,link=${port},rawer`, "STDIO"]);
  onTestFinished(() => void terminal.kill());
  terminal.stdin.on("error", () => {});
  // The line's time-outs are those of a real chip, which a busy machine's emulator may miss. A low baud rate, which
  // means nothing to a pseudo-terminal, lengthens them.
  const engine = `serial:${port}@9600`;
  const line = await openQemu("stm32", elf);
  onTestFinished(() => line.close());

  const faults: { toBoard?: Fault; toHost?: Fault } = {};
  const relay = (direction: keyof typeof faults, write: (bytes: Uint8Array) => void) => {
    const parser = new FrameParser();
    return (bytes: Uint8Array) => {
      for (const body of parser.parse(bytes))
        write(faults[direction]?.(encodeFrame(body!), body!) ?? encodeFrame(body!));
    };
  };
  terminal.stdout.on("data", relay("toBoard", line.write));
  line.listen(
    relay("toHost", (bytes) => terminal.stdin.write(bytes)),
    () => {},
  );
  await vi.waitUntil(() => existsSync(port), { timeout: 60_000 });

  return {
    work,
    port,
    engine,
    faults,
    unplug: () => void terminal.kill(),
    /** Runs the command on this port, unless it names an engine itself. */
    async polezero(...words: string[]) {
      const child = work.start(words.includes("--engine") ? words : [...words, "--engine", engine]);
      const [stdout, stderr, [status]] = await Promise.all([
        text(child.stdout),
        text(child.stderr),
        once(child, "close"),
      ]);
      return { status, stdout, stderr };
    },
    async withBoard<T>(use: (board: Awaited<ReturnType<typeof openBoard>>) => Promise<T>) {
      const board = await openBoard(engine);
      return use(board).finally(() => board.close());
    },
  };
}

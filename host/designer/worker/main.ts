// A worker's script. The first message is the module's bytes, and each later one is a request.
import * as z from "zod";
import { PolezeroError } from "../../core/errors.js";
import type { ModuleInstance } from "../../core/instance.js";
import { Module } from "../../core/module.js";
import { type Reply, type Request, type Tasks, tasksIn } from "./tasks.js";

// The page's policy forbids code made at run time.
z.config({ jitless: true });

const reply = (message: Reply): void => postMessage(message);

async function start(bytes: BufferSource): Promise<Tasks> {
  const { exports } = (await WebAssembly.instantiate(bytes)).instance;
  const module = new Module({ exports, memory: exports.memory } as unknown as ModuleInstance);
  return tasksIn(module, (progress) => reply({ progress }));
}

onmessage = ({ data: bytes }: MessageEvent<BufferSource>): void => {
  const ready = start(bytes);
  onmessage = async ({ data: { id, name, values } }: MessageEvent<Request>): Promise<void> => {
    try {
      const task = (await ready)[name] as (...values: unknown[]) => unknown;
      reply({ id, result: await task(...values) });
    } catch (error) {
      const { message, field } = error as PolezeroError;
      const isOurs = !(error instanceof PolezeroError);
      reply({ id, fault: { message: isOurs ? `polezero itself has failed: ${message}` : message, field } });
    }
  };
};

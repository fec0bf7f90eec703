// The designer's script.
import { render } from "preact";
import * as z from "zod";
import type { Start } from "../start.js";
import { App } from "./app.js";
import { unpacked } from "./attached.js";
import { Remote } from "./remote.js";

// The page's policy forbids code made at run time.
z.config({ jitless: true });

const textOf = (id: string): string => document.getElementById(id)!.textContent;

async function main(): Promise<void> {
  const start: Start = JSON.parse(textOf("start"));
  const module = new Uint8Array(await (await unpacked(start.module)).arrayBuffer());
  // A page opened from disk cannot load a worker's file, but can start one from its own text.
  const script = URL.createObjectURL(new Blob([textOf("worker")], { type: "text/javascript" }));
  const [response, formats, files] = [0, 1, 2].map(() => new Remote(script, module));
  render(<App start={start} workers={{ response, formats, files }} />, document.getElementById("designer")!);
}

void main();

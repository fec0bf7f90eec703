// All that the page asks of its workers. The page itself runs no filter, so nothing can hold it up.
import type { Module } from "../../core/module.js";
import type { Spec } from "../../core/spec/schema.js";
import type { Fault } from "../chain/faults.js";
import { type Download, downloadOf, type DownloadKind } from "./downloads.js";
import { compareFormats, type Comparison } from "./formats.js";
import { type Response, responseOf } from "./response.js";
import { Session } from "./session.js";

export interface Tasks extends Pick<Session, "open" | "close" | "inspect" | "filter" | "cancel" | "trace" | "sound"> {
  response(spec: Spec): Response;
  formats(spec: Spec): Comparison;
  download(kind: DownloadKind, spec: Spec, name: string): Promise<Download>;
}

export interface Request {
  id: number;
  name: keyof Tasks;
  values: unknown[];
}

export type Reply = { id: number; result?: unknown; fault?: Fault } | { progress: number };

/** `onProgress` hears what share of a file has been read. */
export function tasksIn(module: Module, onProgress: (share: number) => void): Tasks {
  const session = new Session(module, onProgress);
  return {
    response: (spec) => responseOf(module, spec),
    formats: (spec) => compareFormats(module, spec),
    download: (kind, spec, name) => downloadOf(kind, { module, spec, name, session }),
    open: session.open.bind(session),
    close: session.close.bind(session),
    inspect: session.inspect.bind(session),
    filter: session.filter.bind(session),
    cancel: session.cancel.bind(session),
    trace: session.trace.bind(session),
    sound: session.sound.bind(session),
  };
}

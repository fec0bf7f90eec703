import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Chain } from "../chain/chain.js";
import type { Fault } from "../chain/faults.js";
import type { Opened, Source } from "../worker/load-recording.js";
import type { Remote } from "./remote.js";
import { chainInFile } from "./spec-file.js";

export interface RecordingState {
  /** `serial` tells one opening from the next. */
  opened?: Opened & { serial: number; source: Source };
  reading?: { name: string; share: number };
  /** Why the last file was refused. Its source is there if other options might help. */
  refusal?: { message: string; source?: Source };
}

export interface RecordingControls extends RecordingState {
  /** Whether a file is being dragged over the page. */
  hovering: boolean;
  open(name: string, source: Source | Promise<Source>, keepsRate?: boolean): void;
  close(): void;
  dismissRefusal(): void;
}

interface Context {
  /** The spec, for the command that is offered for a file that is too large. */
  line: string;
  onOpened(opened: Opened, keepsRate: boolean): void;
  /** The file was a spec, and no recording. */
  onSpec(chain: Chain): void;
}

/** Opens recordings in the worker, one after another, also those that are dropped anywhere on the page. */
export function useRecording(worker: Remote, context: Context): RecordingControls {
  const [state, setState] = useState<RecordingState>({});
  const [hovering, setHovering] = useState(false);
  const latest = useRef(context);
  latest.current = context;
  const queue = useRef(Promise.resolve());

  const read = async (name: string, coming: Source | Promise<Source>, keepsRate: boolean): Promise<void> => {
    worker.onProgress = (share) => setState(({ opened }) => ({ opened, reading: { name, share } }));
    worker.onProgress(0);
    let source: Source | undefined;
    try {
      const chain = await chainInFile(await coming);
      if (chain) {
        latest.current.onSpec(chain);
        return setState(({ opened }) => ({ opened }));
      }
      source = await coming;
      const opened = { ...(await worker.call("open", source, latest.current.line)), source };
      latest.current.onOpened(opened, keepsRate);
      setState((old) => ({ opened: { ...opened, serial: (old.opened?.serial ?? 0) + 1 } }));
    } catch (fault) {
      const { message } = fault as Fault;
      setState(({ opened }) => ({ opened, refusal: { message, source: message.includes("\n") ? undefined : source } }));
    }
  };
  const open: RecordingControls["open"] = (name, source, keepsRate = false) => {
    queue.current = queue.current.then(() => read(name, source, keepsRate));
  };
  const close = (): void => {
    setState(({ reading }) => ({ reading }));
    void worker.call("close");
  };

  useLayoutEffect(() => {
    const hasFile = ({ dataTransfer }: DragEvent): boolean => !!dataTransfer?.types.includes("Files");
    addEventListener("dragover", (event) => {
      if (!hasFile(event)) return;
      event.preventDefault();
      setHovering(true);
    });
    addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || setHovering(false));
    addEventListener("drop", (event) => {
      if (!hasFile(event)) return;
      event.preventDefault();
      setHovering(false);
      const [blob] = event.dataTransfer!.files;
      if (blob) open(blob.name, { blob, name: blob.name });
      document.querySelector("main")?.scrollTo({ top: 0 });
    });
  }, []);
  return { ...state, hovering, open, close, dismissRefusal: () => setState(({ opened }) => ({ opened })) };
}

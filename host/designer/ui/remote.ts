import type { Fault } from "../chain/faults.js";
import type { Reply, Request, Tasks } from "../worker/tasks.js";

interface Pending {
  resolve(result: never): void;
  reject(fault: Fault): void;
}

/** A worker, and calls to its tasks. A call that fails rejects with a `Fault`. */
export class Remote {
  onProgress?: (share: number) => void;
  private worker: Worker;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  constructor(
    private readonly scriptUrl: string,
    private readonly module: Uint8Array,
  ) {
    this.worker = this.start();
  }

  call<Name extends keyof Tasks>(
    name: Name,
    ...values: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    const id = ++this.lastId;
    this.worker.postMessage({ id, name, values } satisfies Request);
    return new Promise((resolve, reject) => this.pending.set(id, { resolve, reject }));
  }

  /** The only way to stop a task that does not pause. */
  restart(): void {
    this.worker.terminate();
    this.failAll("the work was stopped");
    this.worker = this.start();
  }

  private start(): Worker {
    const worker = new Worker(this.scriptUrl);
    worker.postMessage(this.module);
    worker.onerror = ({ message }) =>
      this.failAll(`polezero itself has failed: ${message ?? "a worker did not start"}`);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("progress" in data) return this.onProgress?.(data.progress);
      const call = this.pending.get(data.id);
      this.pending.delete(data.id);
      if (data.fault) call?.reject(data.fault);
      else call?.resolve(data.result as never);
    };
    return worker;
  }

  private failAll(message: string): void {
    for (const { reject } of this.pending.values()) reject({ message });
    this.pending.clear();
  }
}

/** Three, so that neither a long recording nor a slow measurement holds up the plots. */
export interface Workers {
  response: Remote;
  formats: Remote;
  files: Remote;
}

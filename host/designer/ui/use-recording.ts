// The recording that is open, and how it and the filter come to agree on a sample rate.
import { useMemo, useState } from "preact/hooks";
import { listed } from "../../core/words.js";
import type { TableOptions } from "../../recordings/table/options.js";
import { type Chain, lineOf, rateAt } from "../chain/chain.js";
import { withSetting } from "../chain/edits.js";
import type { Fault } from "../chain/faults.js";
import type { Opened, Source } from "../worker/load-recording.js";
import { type Refusal, refusalOf } from "./refusal.js";
import type { Remote } from "./remote.js";
import { chainInFile } from "./spec-file.js";
import type { Change } from "./use-chain.js";
import { useDrop } from "./use-drop.js";
import { type Latest, useLatest } from "./use-latest.js";

export interface OpenRecording extends Opened {
  source: Source;
  /** The same for every reading of one file. */
  serial: number;
  /**
   * The rate that the page gave the filter for this file, or took from it if the file has none. While the filter has any
   * other rate, that is the user's choice, and it stays when the file is read again.
   */
  pageRate?: number;
}

interface State {
  opened?: OpenRecording;
  /** Another file that is being read, and the share of it that is done. */
  opening?: { name: string; share: number };
  /** Why another file was not opened. */
  refusal?: Refusal;
  /** Other options that the open file is being read with, and why they were refused if they were. */
  rereading?: { options: TableOptions; fault?: string };
}

/** The page's filter. */
interface Filter {
  readonly state: { chain: Chain };
  change: Change;
}

export type RecordingActions = Pick<Recordings, "open" | "openFiles" | "readAgain" | "close" | "dismissRefusal">;

export interface RecordingControls extends State {
  actions: RecordingActions;
  /** Stale while the rows in the worker are not those that the file, its options and the rate call for. */
  rows: Latest<void>;
  /** Whether a file is being dragged over the page. */
  hovering: boolean;
}

/** Reads files in the worker, one after another. A file that is refused leaves the open one as it is. */
class Recordings {
  state: State = {};
  private queue: Promise<unknown> = Promise.resolve();
  private serial = 0;

  constructor(
    private readonly worker: Remote,
    private readonly filter: Filter,
    private readonly onChange: () => void,
  ) {}

  /** With `keepsRate`, the filter's rate wins over the file's. */
  readonly open = (name: string, source: Source | Promise<Source>, keepsRate = false): void =>
    void this.inTurn(() => this.openRecording(name, source, keepsRate));

  /** Takes one recording and one spec. The spec comes second, so that a rate in it wins, as on the command line. */
  readonly openFiles = (files: File[], folders: string[] = []): void =>
    void this.inTurn(async () => {
      const problems = folders.map((name) => `${name} is a folder. Drop one of the files in it`);
      const recordings: Source[] = [];
      const specs: { name: string; chain: Chain }[] = [];
      for (const blob of files) {
        const source = { blob, name: blob.name };
        await chainInFile(source).then(
          (chain) => (chain ? specs.push({ name: blob.name, chain }) : recordings.push(source)),
          ({ message }: Fault) => problems.push(message),
        );
      }
      const surplus = [...recordings.slice(1), ...specs.slice(1)].map(({ name }) => name);
      if (surplus.length) problems.push(`the page takes one recording and one spec, and left out ${listed(surplus)}`);

      this.dismissRefusal();
      if (recordings.length) await this.openRecording(recordings[0].name, recordings[0]);
      if (specs.length) this.takeSpec(specs[0].chain);
      if (problems.length && !this.state.refusal) this.update({ refusal: { message: problems[0] } });
    });

  readonly readAgain = (options: TableOptions): void => {
    const { serial } = this.state.opened!;
    this.update({ rereading: { options } });
    void this.inTurn(async () => {
      const { opened } = this.state;
      if (opened?.serial !== serial) return;
      const followsFile = (): boolean => this.rate === opened.pageRate;
      let rereading: State["rereading"];
      try {
        const rate = followsFile() ? undefined : this.rate;
        const read = await this.read({ ...opened.source, options: { ...options, rate } });
        const pageRate = rate === undefined && followsFile() ? this.takeRate(read) : opened.pageRate;
        this.update({ opened: { ...read, serial, pageRate } });
      } catch (fault) {
        rereading = { options, fault: (fault as Fault).message };
      }
      if (this.state.rereading?.options === options) this.update({ rereading });
    });
  };

  readonly close = (): void => {
    const { serial } = this.state.opened!;
    void this.inTurn(async () => {
      if (this.state.opened?.serial !== serial) return;
      this.update({ opened: undefined, rereading: undefined, refusal: undefined });
      await this.worker.call("close");
    });
  };

  readonly dismissRefusal = (): void => this.update({ refusal: undefined });

  /** `run --resample` lays its grid at the spec's rate, or at the file's own if the spec has none. */
  get isOffGrid(): boolean {
    const { grid, source } = this.state.opened ?? {};
    return grid !== undefined && this.rate !== grid && this.rate !== source?.options?.rate;
  }

  layGrid(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.isOffGrid) return;
      const { source, serial, pageRate } = this.state.opened!;
      const read = await this.read({ ...source, options: { ...source.options, rate: this.rate } });
      this.update({ opened: { ...read, serial, pageRate } });
    });
  }

  get rate(): number | undefined {
    return rateAt(this.filter.state.chain, 0);
  }

  private async openRecording(name: string, coming: Source | Promise<Source>, keepsRate = false): Promise<void> {
    const showProgress = (share: number): void => this.update({ opening: { name, share }, refusal: undefined });
    showProgress(0);
    let source: Source | undefined;
    try {
      source = await coming;
      const read = await this.read(source, showProgress);
      const isGiven = keepsRate && (read.rate.hertz ?? source.options?.rate) !== undefined;
      const pageRate = isGiven ? undefined : this.takeRate(read);
      this.update({ opened: { ...read, serial: ++this.serial, pageRate }, opening: undefined, rereading: undefined });
    } catch (fault) {
      const { message } = fault as Fault;
      this.update({ refusal: source ? await refusalOf(source, message) : { message }, opening: undefined });
    }
  }

  private async read(source: Source, onProgress?: (share: number) => void): Promise<Opened & { source: Source }> {
    this.worker.onProgress = onProgress;
    return { ...(await this.worker.call("open", source, lineOf(this.filter.state.chain))), source };
  }

  /** Gives the filter the file's rate, if the file has one. Returns the rate that the filter then has. */
  private takeRate({ rate: { hertz } }: Opened): number | undefined {
    if (hertz !== undefined) this.filter.change((now) => withSetting(now, "sampleRate", hertz));
    return this.rate;
  }

  /** A spec that states no rate gets that of the open recording. */
  private takeSpec(chain: Chain): void {
    const { opened } = this.state;
    const rate = chain.settings.sampleRate ?? (opened && (this.rate ?? opened.rate.hertz));
    this.filter.change(() => withSetting(chain, "sampleRate", rate));
  }

  private inTurn(job: () => Promise<void>): Promise<void> {
    const done = this.queue.then(job);
    // The caller hears of a failure; the queue only goes on.
    this.queue = done.catch(() => undefined);
    return done;
  }

  private update(changes: State): void {
    this.state = { ...this.state, ...changes };
    this.onChange();
  }
}

export function useRecording(worker: Remote, filter: Filter): RecordingControls {
  const [, setChanges] = useState(0);
  const recordings = useMemo(() => new Recordings(worker, filter, () => setChanges((count) => count + 1)), []);
  const hovering = useDrop(recordings.openFiles);
  const { state, isOffGrid, rate } = recordings;
  const isReading = !!state.opening || (!!state.rereading && !state.rereading.fault);
  const rows = useLatest(async () => (isOffGrid ? recordings.layGrid() : undefined), [state.opened, rate], {
    basis: [{ busy: isReading, stale: isReading }],
  });
  return { ...state, actions: recordings, rows, hovering };
}

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { checkNames } from "../../backends/c/names.js";
import type { Spec } from "../../core/spec/schema.js";
import { type Chain, lineOf } from "../chain/chain.js";
import { numberStages } from "../chain/faults.js";
import { shellWord } from "../limits.js";
import type { DownloadKind } from "../worker/downloads.js";
import type { Opened } from "../worker/load-recording.js";
import type { Response } from "../worker/response.js";
import { Icon } from "./icon.js";
import { Notice } from "./notice.js";
import type { Remote } from "./remote.js";
import { type Latest, marksOf, outcomeOf, type Status, useResult } from "./use-latest.js";

interface DownloadsProps {
  chain: Chain;
  /** The spec of that chain. */
  spec: Spec;
  response: Latest<Response>;
  recording?: Opened;
  /** Whether the worker holds the rows of the recording that the page calls for. */
  rows: Status;
  worker: Remote;
}

/** A file's button shows its name, unless that is the recording's, which may be long. */
type Offered = [kind: DownloadKind, file: string, label?: string];
type Offer = [title: string, about: string, ...files: (Offered | false | undefined)[]];

const OF_THE_RECORDING: DownloadKind[] = ["golden-of-recording", "csv", "wav"];
const NAME_KEY = "polezero name in C";

function offersFor(name: string, recording?: Opened): Offer[] {
  const stem = recording?.name.replace(/\.\w+$/, "");
  const offers: Offer[] = [
    [
      "Golden file",
      "Pins the exact output in CI",
      ["golden", `${name}.golden.json`],
      recording && ["golden-of-recording", `${stem}.golden.json`, "of the recording"],
    ],
    ["Spec", "For the command line and the API", ["spec", `${name}.json`]],
    [
      "CMSIS-DSP, ESP-DSP",
      "Coefficients for those libraries",
      ["cmsis", `${name}_cmsis.h`],
      ["esp-dsp", `${name}_esp_dsp.h`],
    ],
  ];
  const data: Offer = [
    "Filtered data",
    "Every signal of the recording",
    recording?.isWav && ["wav", `${stem}-filtered.wav`, "WAV"],
    ["csv", `${stem}-filtered.csv`, "CSV"],
  ];
  return recording ? [...offers, data] : offers;
}

function faultOfName(name: string): string | undefined {
  try {
    checkNames({ name });
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

function save(content: Blob, file: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The name in C, which lasts as long as the browser's tab. */
function useName(): [string, (name: string) => void] {
  const [name, setName] = useState(() => withStorage((storage) => storage.getItem(NAME_KEY)) ?? "filter");
  const keep = (typed: string): void => {
    setName(typed);
    withStorage((storage) => storage.setItem(NAME_KEY, typed));
  };
  return [name, keep];
}

/** A browser that blocks cookies also refuses storage, and the page works without it. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export function Downloads({ chain, spec, response, recording, rows, worker }: DownloadsProps): JSX.Element {
  const [name, setName] = useName();
  const [making, setMaking] = useState<string[]>([]);
  const [discarded, setDiscarded] = useState<string>();
  const [warnings, deliver] = useResult<string[]>([spec, name, recording]);
  const nameFault = faultOfName(name);
  const shownName = nameFault ? "filter" : name;
  const isBad = response.stale && !response.busy;

  const download = async (kind: DownloadKind, file: string): Promise<void> => {
    setMaking((files) => [...files, file]);
    setDiscarded(undefined);
    const made = await outcomeOf(worker.call("download", kind, spec, name));
    const isCurrent = deliver(
      "value" in made
        ? { value: made.value.warnings.map((warning) => `${file}: ${numberStages(chain, warning)}`) }
        : { fault: { message: `${file} was not made: ${numberStages(chain, made.fault.message)}` } },
    );
    if (!isCurrent) setDiscarded(`${file} was not saved: the filter, its name or the recording changed meanwhile.`);
    else if ("value" in made) save(made.value.content, file);
    setMaking((files) => files.toSpliced(files.indexOf(file), 1));
  };
  const offer = ([title, about, ...files]: Offer, more?: JSX.Element): JSX.Element => (
    <div class="offer" key={title}>
      <div>
        {title} <p class="muted">{about}</p>
      </div>
      {files
        .filter((each) => !!each)
        .map(([kind, file, label]) => (
          <button
            key={kind}
            disabled={isBad || !!nameFault || (rows.stale && OF_THE_RECORDING.includes(kind))}
            aria-busy={making.includes(file)}
            title={file}
            onClick={() => download(kind, file)}
          >
            <Icon name="download" /> <span>{label ?? file}</span>
          </button>
        ))}
      {more}
    </div>
  );
  return (
    <section id="downloads">
      <div class="caption">
        <h2>Downloads</h2>
        <label for="name">Name in C</label>
        <input
          id="name"
          type="text"
          autocomplete="off"
          spellcheck={false}
          aria-invalid={!!nameFault}
          value={name}
          onInput={({ currentTarget }) => setName(currentTarget.value)}
        />
      </div>
      <Notice kind="fault" text={nameFault ?? warnings.fault?.message ?? discarded} />
      <Notice kind="warning" text={isBad ? "Mend the filter first." : undefined} />
      {warnings.current?.map((text) => (
        <Notice kind="warning" text={text} />
      ))}
      <div class="offers for-boards">
        {offer(
          ["Plain C", "The same bits, with no library", ["source", `${shownName}.c`], ["header", `${shownName}.h`]],
          <div {...marksOf(response)}>
            <Notice id="slow-arithmetic" kind="warning" text={response.value?.slowArithmetic} />
          </div>,
        )}
        {offer(
          ["wasm3", "For a board that runs the module", ["block", `${shownName}.block`]],
          <div hidden={isBad}>
            <p class="muted">Or send this filter to a running board, with your own port:</p>
            <code id="push">polezero push {shellWord(lineOf(chain))} --engine serial:/dev/ttyUSB0</code>
          </div>,
        )}
      </div>
      <div class="offers">{offersFor(shownName, recording).map((each) => offer(each))}</div>
    </section>
  );
}

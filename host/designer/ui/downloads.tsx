import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { checkNames } from "../../backends/c/names.js";
import type { Spec } from "../../core/spec/schema.js";
import type { Fault } from "../chain/faults.js";
import type { DownloadKind } from "../worker/downloads.js";
import type { Opened } from "../worker/load-recording.js";
import { Icon } from "./icon.js";
import { Notice } from "./notice.js";
import type { Remote } from "./remote.js";

interface DownloadsProps {
  spec: Spec;
  /** Whether the spec has a fault, so that no file can be made. */
  isBad: boolean;
  recording?: Opened;
  worker: Remote;
}

/** A file's button shows its name, unless that is the recording's, which may be long. */
type Offered = [kind: DownloadKind, file: string, label?: string];
type Offer = [title: string, about: string, ...files: (Offered | false | undefined)[]];

function offersFor(name: string, recording?: Opened): Offer[] {
  const stem = recording?.name.replace(/\.\w+$/, "");
  const offers: Offer[] = [
    ["Plain C", "The same bits, with no library", ["source", `${name}.c`], ["header", `${name}.h`]],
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

function save(content: string | Blob, file: string): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: file }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Downloads({ spec, isBad, recording, worker }: DownloadsProps): JSX.Element {
  const [name, setName] = useState("filter");
  const [making, setMaking] = useState<string>();
  const [told, setTold] = useState<{ fault?: string; warnings?: string[] }>({});
  useLayoutEffect(() => setTold({}), [spec, recording]);
  const nameFault = faultOfName(name);
  const download = async (kind: DownloadKind, file: string): Promise<void> => {
    setMaking(file);
    try {
      const { content, warnings } = await worker.call("download", kind, spec, name);
      save(content, file);
      setTold({ warnings: warnings.map((warning) => `${file}: ${warning}`) });
    } catch (fault) {
      setTold({ fault: `${file} was not made: ${(fault as Fault).message}` });
    }
    setMaking(undefined);
  };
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
      <Notice kind="fault" text={nameFault ?? told.fault} />
      <Notice kind="warning" text={isBad ? "Mend the filter first." : undefined} />
      {told.warnings?.map((text) => (
        <Notice kind="warning" text={text} />
      ))}
      <div class="offers">
        {offersFor(nameFault ? "filter" : name, recording).map(([title, about, ...files]) => (
          <div class="offer" key={title}>
            <div>
              {title} <p class="muted">{about}</p>
            </div>
            {files
              .filter((each) => !!each)
              .map(([kind, file, label]) => (
                <button
                  key={kind}
                  disabled={isBad || !!nameFault}
                  aria-busy={making === file}
                  title={file}
                  onClick={() => download(kind, file)}
                >
                  <Icon name="download" /> <span>{label ?? file}</span>
                </button>
              ))}
          </div>
        ))}
      </div>
    </section>
  );
}

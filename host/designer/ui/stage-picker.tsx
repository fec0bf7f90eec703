import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Descriptor } from "../../core/stages/descriptor.js";
import { FAMILIES } from "../../core/stages/index.js";
import { IconButton } from "./icon.js";

interface PickerProps {
  title: string;
  /** With no type, if the user chose none. */
  onClose(type?: string): void;
}

/** Its name, its help, and its choices: "highpass" finds the types that can be one. */
function wordsOf({ type, help, fields }: Descriptor): string {
  const choices = Object.values(fields).flatMap(({ facts }) => Object.keys(facts.choices ?? {}));
  return [type, help, ...choices].join(" ");
}

const folded = (text: string): string => text.toLowerCase().replace(/[-\s]/g, "");

/** Every type of stage with its line of help, by family. */
export function StagePicker({ title, onClose }: PickerProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [search, setSearch] = useState("");
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const choose = (type = ""): void => dialog.current!.close(type);
  const families = Object.entries<Descriptor[]>(FAMILIES)
    .map(([name, stages]) => [name, stages.filter((stage) => folded(wordsOf(stage)).includes(folded(search)))] as const)
    .filter(([, stages]) => stages.length > 0);
  const found = families.flatMap(([, stages]) => stages);
  const best = found.find(({ type }) => folded(type).startsWith(folded(search))) ?? found[0];
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onClose={() => onClose(dialog.current!.returnValue || undefined)}
      onClick={({ target }) => target === dialog.current && choose()}
    >
      <div class="heading">
        <h2>{title}</h2>
        <input
          type="search"
          aria-label="Search the stages"
          placeholder="Search: highpass, hum, spikes…"
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter" || !best) return;
            event.preventDefault();
            choose(best.type);
          }}
        />
        <IconButton icon="close" label="Close" onClick={() => choose()} />
      </div>
      <div class="families">
        {families.map(([name, stages]) => (
          <div key={name}>
            <h3>{name}</h3>
            {stages.map(({ type, help }) => (
              <button key={type} class={search && type === best.type ? "best" : ""} onClick={() => choose(type)}>
                <b>{type}</b> <span>{help}</span>
              </button>
            ))}
          </div>
        ))}
        {!best && <p class="muted">No stage fits that.</p>}
      </div>
    </dialog>
  );
}

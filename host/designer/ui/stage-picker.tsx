import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Offer, searchStages } from "../chain/search.js";
import { IconButton } from "./icon.js";

interface PickerProps {
  title: string;
  /** The offer is undefined if the user chose none. */
  onClose(offer?: Offer): void;
}

/** Every type of stage with its line of help, by family. */
export function StagePicker({ title, onClose }: PickerProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [search, setSearch] = useState("");
  useLayoutEffect(() => dialog.current!.showModal(), []);
  const chosen = useRef<Offer>();
  const choose = (offer?: Offer): void => {
    chosen.current = offer;
    dialog.current!.close();
  };
  const { families, best } = searchStages(search);
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onClose={() => onClose(chosen.current)}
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
            choose(best);
          }}
        />
        <IconButton icon="close" label="Close" onClick={() => choose()} />
      </div>
      <div class="families">
        {families.map(([name, offers]) => (
          <div key={name}>
            <h3>{name}</h3>
            {offers.map((offer) => (
              <button key={offer.name} class={search && offer === best ? "best" : ""} onClick={() => choose(offer)}>
                <b>{offer.name}</b> {Object.values(offer.choices).join(" ")} <span>{offer.help}</span>
              </button>
            ))}
          </div>
        ))}
        {!best && <p class="muted">No stage fits that.</p>}
      </div>
    </dialog>
  );
}

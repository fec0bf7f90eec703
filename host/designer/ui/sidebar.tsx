import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Format } from "../../core/samples.js";
import { isFixedPoint } from "../../core/scaling.js";
import { type Chain, readValue, settingsOf } from "../chain/chain.js";
import { withSetting, withStage } from "../chain/edits.js";
import type { PlacedFault } from "../chain/faults.js";
import type { Offer } from "../chain/search.js";
import { SETTINGS } from "../chain/settings.js";
import { Field } from "./field.js";
import { Icon } from "./icon.js";
import { ignoreRepeatedClicks } from "./repeated-clicks.js";
import { StageCard } from "./stage-card.js";
import { StagePicker } from "./stage-picker.js";
import type { Change } from "./use-chain.js";

interface SidebarProps {
  chain: Chain;
  faults: PlacedFault[];
  change: Change;
}

const MAIN_SETTINGS = ["sampleRate", "start", "format", "precision"];

/** A click on one of these rearranges the page, so that another control may then lie under the pointer. */
const CONTROLS_THAT_MOVE = "aside button, .notice button, #findings button, #formats tr";

/** The forms of the settings and the stages. `peak` is that of the recording, if one is open. */
export function Sidebar({ chain, faults, change, peak }: SidebarProps & { peak?: number }): JSX.Element {
  /** The place whose type is being chosen; past the last one for a new stage. */
  const [picking, setPicking] = useState<number>();
  const toFocus = useRef<string[]>([]);
  const focusOn = (...ids: string[]): void => void (toFocus.current = ids);
  useLayoutEffect(() => {
    const elements = toFocus.current.splice(0).map((id) => document.getElementById(id));
    elements.find((element) => element && !element.matches(":disabled"))?.focus();
  });
  useLayoutEffect(() => ignoreRepeatedClicks(CONTROLS_THAT_MOVE), []);
  const pick = (place: number, offer?: Offer): void => {
    setPicking(undefined);
    if (!offer) return;
    change((now) => withStage(now, place, offer.name, peak, offer.choices));
    focusOn(`stage-${place + 1}-type`);
  };
  return (
    <aside aria-label="The filter">
      <Settings chain={chain} faults={faults.filter(({ place }) => place === undefined)} change={change} />
      <ol>
        {chain.links.map((_, place) => (
          <StageCard
            {...{ chain, place, change, focusOn }}
            faults={faults.filter((fault) => fault.place === place)}
            onPickType={() => setPicking(place)}
          />
        ))}
      </ol>
      <button id="add-stage" onClick={() => setPicking(chain.links.length)}>
        <Icon name="plus" /> Add a stage
      </button>
      {picking !== undefined && (
        <StagePicker
          title={chain.links[picking] ? `Change stage ${picking + 1}` : "Add a stage"}
          onClose={(offer) => pick(picking, offer)}
        />
      )}
    </aside>
  );
}

function Settings({ chain, faults, change }: SidebarProps): JSX.Element {
  const settings = settingsOf(chain);
  const others = Object.keys(SETTINGS).filter((name) => !MAIN_SETTINGS.includes(name));
  const faultOf = (name: string): PlacedFault | undefined => faults.find((fault) => fault.name === name);
  const matters =
    isFixedPoint(settings.format as Format) ||
    others.some((name) => faultOf(name) || (settings[name] ?? SETTINGS[name].usual) !== SETTINGS[name].usual);
  const more = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => void (more.current!.open ||= matters), [matters, others.filter(faultOf).join()]);
  const fields = (names: string[]): JSX.Element => (
    <div class="fields">
      {names.map((name) => (
        <Field
          key={name}
          id={name}
          facts={SETTINGS[name]}
          value={settings[name]}
          fault={faultOf(name)?.message}
          read={(text) => readValue(text, name)}
          onChange={(value, gesture) => change((now) => withSetting(now, name, value), gesture)}
        >
          {faultOf(name)?.precision && (
            <button onClick={() => change((now) => withSetting(now, "precision", faultOf(name)!.precision))}>
              Set the precision to {faultOf(name)!.precision}
            </button>
          )}
        </Field>
      ))}
    </div>
  );
  return (
    <section id="settings" aria-label="Settings">
      {fields(MAIN_SETTINGS)}
      <details ref={more}>
        <summary>Full scale, gain and channels</summary>
        {fields(others)}
      </details>
    </section>
  );
}

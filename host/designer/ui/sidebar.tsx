import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Format } from "../../core/samples.js";
import { isFixedPoint } from "../../core/scaling.js";
import { type Chain, readValue, settingsOf } from "../chain/chain.js";
import { withSetting, withStage } from "../chain/edits.js";
import type { PlacedFault } from "../chain/faults.js";
import { SETTINGS } from "../chain/settings.js";
import { Field } from "./field.js";
import { Icon } from "./icon.js";
import { StageCard } from "./stage-card.js";
import { StagePicker } from "./stage-picker.js";
import type { Change } from "./use-chain.js";

interface SidebarProps {
  chain: Chain;
  fault?: PlacedFault;
  change: Change;
}

const MAIN_SETTINGS = ["sampleRate", "start", "format", "precision"];

/** The forms of the settings and the stages. `peak` is that of the recording, if one is open. */
export function Sidebar({ chain, fault, change, peak }: SidebarProps & { peak?: number }): JSX.Element {
  /** The place whose type is being chosen; past the last one for a new stage. */
  const [picking, setPicking] = useState<number>();
  const toFocus = useRef<string[]>([]);
  const focusOn = (...ids: string[]): void => void (toFocus.current = ids);
  useLayoutEffect(() => {
    const elements = toFocus.current.splice(0).map((id) => document.getElementById(id));
    elements.find((element) => element && !element.matches(":disabled"))?.focus();
  });
  const pick = (place: number, type?: string): void => {
    setPicking(undefined);
    if (!type) return;
    change((now) => withStage(now, place, type, peak));
    focusOn(`stage-${place + 1}-type`);
  };
  return (
    <aside aria-label="The filter">
      <Settings chain={chain} fault={fault?.place === undefined ? fault : undefined} change={change} />
      <ol>
        {chain.links.map((_, place) => (
          <StageCard
            {...{ chain, place, change, focusOn }}
            fault={fault?.place === place ? fault : undefined}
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
          onClose={(type) => pick(picking, type)}
        />
      )}
    </aside>
  );
}

function Settings({ chain, fault, change }: SidebarProps): JSX.Element {
  const settings = settingsOf(chain);
  const others = Object.keys(SETTINGS).filter((name) => !MAIN_SETTINGS.includes(name));
  const matters =
    isFixedPoint(settings.format as Format) ||
    others.some((name) => fault?.name === name || (settings[name] ?? SETTINGS[name].usual) !== SETTINGS[name].usual);
  const more = useRef<HTMLDetailsElement>(null);
  useLayoutEffect(() => void (more.current!.open ||= matters), [matters, fault?.name]);
  const fields = (names: string[]): JSX.Element => (
    <div class="fields">
      {names.map((name) => (
        <Field
          key={name}
          id={name}
          facts={SETTINGS[name]}
          value={settings[name]}
          fault={fault?.name === name ? fault.message : undefined}
          read={(text) => readValue(text, name)}
          onChange={(value, gesture) => change((now) => withSetting(now, name, value), gesture)}
        />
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

import type { JSX } from "preact";
import { type Chain, descriptorFor, type Link, rateAt, readValue } from "../chain/chain.js";
import { formOf, moved, shownFields, withChoice, withField, withForm, withLink } from "../chain/edits.js";
import type { PlacedFault } from "../chain/faults.js";
import { Field } from "./field.js";
import { FullScaleButton } from "./full-scale-button.js";
import { Icon, IconButton } from "./icon.js";
import { Notice } from "./notice.js";
import type { Change } from "./use-chain.js";

interface StageProps {
  chain: Chain;
  place: number;
  faults: PlacedFault[];
  change: Change;
  onPickType(): void;
  /** Once the change is drawn, focus goes to the first of these that can take it. */
  focusOn(...ids: string[]): void;
}

/** One stage's form, from its descriptor. */
export function StageCard({ chain, place, faults, change, onPickType, focusOn }: StageProps): JSX.Element {
  const link = chain.links[place];
  const { help, fields, forms = [] } = descriptorFor(link);
  const rate = rateAt(chain, place);
  const id = `stage-${place + 1}`;
  const edit = (next: (link: Link) => Link, gesture?: object): void =>
    change((now) => withLink(now, place, next(now.links[place])), gesture);
  const move = (direction: "up" | "down", to: number): void => {
    change((now) => moved(now, place, to));
    focusOn(`stage-${to + 1}-${direction}`, `stage-${to + 1}-type`);
  };
  const remove = (): void => {
    change((now) => ({ ...now, links: now.links.toSpliced(place, 1) }));
    focusOn(`${id}-type`, "add-stage");
  };
  const form = formOf(link);
  const formName = (names: readonly string[]): string =>
    names.includes("passband")
      ? "Band limits (lowest order)"
      : names.map((name) => fields[name].facts.label).join(" · ");
  return (
    <li class={`stage${link.bypassed ? " bypassed" : ""}`} id={id} aria-label={`Stage ${place + 1}, ${link.type}`}>
      <div class="heading">
        <span class="number">{place + 1}</span>
        <button class="plain type" id={`${id}-type`} title="Change the type" onClick={onPickType}>
          <span>{link.type}</span> <Icon name="more" />
        </button>
        <IconButton
          icon="up"
          label="Move up"
          id={`${id}-up`}
          disabled={place === 0}
          onClick={() => move("up", place - 1)}
        />
        <IconButton
          icon="down"
          label="Move down"
          id={`${id}-down`}
          disabled={place === chain.links.length - 1}
          onClick={() => move("down", place + 1)}
        />
        <IconButton icon="close" label="Remove" onClick={remove} />
      </div>
      <div class="about">
        <label class="check">
          <input
            type="checkbox"
            checked={!!link.bypassed}
            onChange={({ currentTarget }) => edit((now) => ({ ...now, bypassed: currentTarget.checked }))}
          />
          Bypass
        </label>
        <p class="muted">{help}</p>
      </div>
      <div class="fields">
        {forms.length > 1 && (
          <div class="field wide">
            <label for={`${id}-given-by`}>Given by</label>
            <select
              id={`${id}-given-by`}
              value={forms.indexOf(form)}
              onChange={({ currentTarget }) => edit((now) => withForm(now, forms[Number(currentTarget.value)], rate))}
            >
              {forms.map((names, index) => (
                <option value={index}>{formName(names)}</option>
              ))}
            </select>
          </div>
        )}
        {shownFields(link).map((name) => {
          const fault = faults.find((each) => each.name === name);
          return (
            <Field
              key={`${link.type} ${name}`}
              id={`${id}-${name}`}
              facts={fields[name].facts}
              value={link.fields[name]}
              optional={fields[name].presence !== "required" && !form.includes(name)}
              fault={fault?.message}
              read={(text) => readValue(text, name, link.type)}
              onChange={(value, gesture) =>
                edit((now) => (gesture ? withField(now, name, value) : withChoice(now, name, value, rate)), gesture)
              }
            >
              {fault?.fullScale && <FullScaleButton fullScale={fault.fullScale} change={change} />}
            </Field>
          );
        })}
        <Notice kind="fault" text={faults.find(({ name }) => !name)?.message} />
      </div>
    </li>
  );
}

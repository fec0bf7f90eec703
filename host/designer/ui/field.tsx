import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { type FieldFacts, isInRange } from "../../core/stages/field.js";
import { rounded } from "../../core/words.js";
import { boxText } from "../chain/chain.js";
import { Notice } from "./notice.js";

interface FieldProps {
  id: string;
  facts: FieldFacts;
  value: unknown;
  /** Whether it may be left empty, though it has no usual value. */
  optional?: boolean;
  fault?: string;
  /** A button that mends the fault. */
  children?: ComponentChildren;
  read(text: string): unknown;
  onChange(value: unknown, gesture?: object): void;
}

const LONGEST_NARROW_CHOICE = 12;

/** The control that a field's facts call for, with its label and what is wrong with it. */
export function Field(props: FieldProps): JSX.Element {
  const { id, facts, value, fault, onChange } = props;
  const { kind, label, unit, usual, choices } = facts;
  // A level is in the signal's own unit, which has no name here.
  const unitText = unit === "level/s" ? "per s" : !unit?.includes("level") && unit;
  const state = { id, "aria-invalid": !!fault, "aria-describedby": fault && `${id}-fault` };
  const names = Object.keys(choices ?? {});
  const isWide = kind === "list" || kind === "flag" || names.some(({ length }) => length > LONGEST_NARROW_CHOICE);
  const chosen = names.find((name) => choices![name] === value) ?? String(value ?? usual ?? "");
  return (
    <>
      <div class={`field ${kind}${isWide ? " wide" : ""}`}>
        <label for={id}>
          {label}
          {unitText && <span class="unit"> ({unitText})</span>}
        </label>
        {kind === "choice" ? (
          <select {...state} value={chosen} onChange={({ currentTarget }) => onChange(currentTarget.value)}>
            {[...new Set([...names, chosen])].map((name) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        ) : kind === "flag" ? (
          <input
            {...state}
            type="checkbox"
            checked={(value ?? usual) === true}
            onChange={({ currentTarget: { checked } }) => onChange(checked === usual ? undefined : checked)}
          />
        ) : (
          <TextBox {...props} state={state} />
        )}
      </div>
      <Notice kind="fault" id={`${id}-fault`} text={fault}>
        {props.children}
      </Notice>
    </>
  );
}

function TextBox({ facts, value, optional, read, onChange, state }: FieldProps & { state: object }): JSX.Element {
  const [typed, setTyped] = useState<string>();
  const gesture = useRef({});
  // What was typed stays as it is for as long as it means the field's value.
  const text = typed !== undefined && boxText(read(typed)) === boxText(value) ? typed : boxText(value);
  const finish = (): void => void (gesture.current = {});
  const press = (event: KeyboardEvent): void => {
    if (event.key === "Enter") finish();
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const present = value ?? facts.usual;
    if (!direction || typeof present !== "number") return;
    event.preventDefault();
    const next = stepped(present, direction, facts.kind === "whole", event.shiftKey);
    if (isInRange(next, facts.range ?? {})) onChange(next, gesture.current);
  };
  const { usual, hint = optional ? "none" : "" } = facts;
  return (
    <input
      {...state}
      type="text"
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      value={text}
      placeholder={typeof usual === "number" ? `${rounded(usual, 4)}` : hint}
      onInput={({ currentTarget }) => {
        setTyped(currentTarget.value);
        onChange(read(currentTarget.value), gesture.current);
      }}
      onKeyDown={press}
      onBlur={finish}
    />
  );
}

/** By one in its second digit, or with `far` in its first; a whole number by 1 or 10. */
function stepped(value: number, direction: number, isWhole: boolean, far: boolean): number {
  const size = Math.abs(value + 1e-9 * direction * Math.abs(value)) || 1;
  const step = (isWhole ? 1 : 10 ** (Math.floor(Math.log10(size)) - 1)) * (far ? 10 : 1);
  return rounded(value + direction * step, 12);
}

import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { Row } from "../../view/wording.js";
import { IconButton } from "./icon.js";
import { inPageWords } from "./page-words.js";

interface NoticeProps {
  kind: "fault" | "warning";
  text?: string;
  id?: string;
  dismissible?: boolean;
  /** A button that mends it. */
  children?: ComponentChildren;
}

/** A message of the library, as a sentence. Any lines after the first are a command. Nothing if there is no text. */
export function Notice({ kind, text, id, dismissible, children }: NoticeProps): JSX.Element | null {
  const [dismissed, setDismissed] = useState<string>();
  if (!text || text === dismissed) return null;
  const [first, ...command] = inPageWords(text).split("\n");
  // A file's name, or a field's, keeps its case.
  const sentence = first.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
  return (
    <div class={`notice ${kind}`} id={id} role={kind === "fault" ? "alert" : "status"}>
      <span>
        {sentence.split(/(--[a-z-]+)/).map((part, index) => (index % 2 ? <span class="option">{part}</span> : part))}
      </span>
      {command.length > 0 && <code>{command.join("\n")}</code>}
      {children}
      {dismissible && <IconButton icon="close" label="Dismiss" onClick={() => setDismissed(text)} />}
    </div>
  );
}

export function Facts({ rows }: { rows: Row[] }): JSX.Element {
  return (
    <dl>{rows.flatMap(([label, text, role]) => [<dt class={role && `${role}-row`}>{label}</dt>, <dd>{text}</dd>])}</dl>
  );
}

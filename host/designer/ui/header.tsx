import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { bypassedLinks, type Chain, lineOf, readChain, withBypassed } from "../chain/chain.js";
import type { PlacedFault } from "../chain/faults.js";
import { Icon } from "./icon.js";
import { Notice } from "./notice.js";
import type { BadLine, Change } from "./use-chain.js";

interface HeaderProps {
  chain: Chain;
  badLine?: BadLine;
  fault?: PlacedFault;
  change: Change;
  refuseLine(badLine?: BadLine): void;
}

/** The one-line spec, which stays in step with the forms. */
export function Header({ chain, badLine, fault, change, refuseLine }: HeaderProps): JSX.Element {
  const [typed, setTyped] = useState<{ text: string; line: string }>();
  const gesture = useRef({});
  const line = lineOf(chain);
  const isTyped = typed?.line === line;
  const type = (text: string): void => {
    try {
      const read = readChain(text);
      setTyped({ text, line: lineOf(read) });
      change((now) => withBypassed(read, bypassedLinks(now)), gesture.current);
    } catch (error) {
      refuseLine({ text, message: (error as Error).message });
    }
  };
  const finish = (): void => {
    gesture.current = {};
    setTyped(undefined);
  };
  const press = (event: KeyboardEvent): void => {
    if (event.key === "Escape") refuseLine();
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    finish();
  };
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (CSS.supports("field-sizing", "content")) return;
    box.current!.style.height = "auto";
    box.current!.style.height = `${box.current!.scrollHeight + 2}px`;
  });
  const hasNoField = fault?.place === undefined && fault?.name === undefined;
  // The list of all types would fill the page while a name is being typed.
  const lineFault = badLine?.message.replace(
    /^stages\[\d+\]\.type is (".*"); it must be one of [^.]*/,
    "There is no stage $1",
  );
  const message = lineFault ?? (isTyped || hasNoField ? fault?.message : undefined);
  return (
    <header>
      <h1>
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <circle cx="8" cy="12" r="5" />
          <path d="M15 8l8 8M23 8l-8 8" />
        </svg>
        polezero <span class="muted">designer</span>
      </h1>
      <div id="line-box" class={badLine || hasNoField ? "" : "floats"}>
        <textarea
          ref={box}
          id="line"
          rows={1}
          aria-label="The spec as one line"
          aria-invalid={!!message}
          aria-describedby={message && "line-fault"}
          autocapitalize="off"
          spellcheck={false}
          value={badLine?.text ?? (isTyped ? typed.text : line)}
          onInput={({ currentTarget }) => type(currentTarget.value)}
          onKeyDown={press}
          onBlur={finish}
        />
        <Notice kind="fault" id="line-fault" text={message} />
      </div>
      <div class="actions">
        <CopyButton label="Copy spec" text={() => line} />
        <CopyButton label="Copy link" text={() => location.href} />
        <button class="primary" onClick={showDownloads}>
          <Icon name="download" /> Downloads
        </button>
      </div>
    </header>
  );
}

function showDownloads(): void {
  const downloads = document.getElementById("downloads")!;
  downloads.scrollIntoView({ block: "center" });
  downloads.querySelector("button")?.focus({ preventScroll: true });
}

function CopyButton({ label, text }: { label: string; text(): string }): JSX.Element {
  const [outcome, setOutcome] = useState<string>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text());
      setOutcome("Copied");
    } catch {
      setOutcome("Refused");
    }
    setTimeout(() => setOutcome(undefined), 1500);
  };
  return (
    <button class="copy" aria-live="polite" onClick={copy}>
      {outcome ?? label}
    </button>
  );
}

import type { JSX } from "preact";
import type { ColumnReport } from "../../analysis/inspect/inspector.js";
import { measuredFacts, timingText, trialFacts } from "../../view/inspection.js";
import { type Chain, lineOf, linkText, readChain, activeLinks } from "../chain/chain.js";
import { withSuggestion } from "../chain/edits.js";
import type { Opened } from "../worker/load-recording.js";
import { Facts } from "./notice.js";
import type { Change } from "./use-chain.js";

interface FindingsProps {
  report: ColumnReport;
  opened: Opened;
  chain: Chain;
  hasRate: boolean;
  change: Change;
}

/** Undefined for a stage that this release suggests but cannot run. */
function suggested(line: string): Chain | undefined {
  try {
    return readChain(line);
  } catch {
    return undefined;
  }
}

/** What `inspect` suggests for the signal in view, and what it measured. */
export function Findings({ report, opened, chain, hasRate, change }: FindingsProps): JSX.Element {
  const { suggestion, reasons, options } = report;
  // The page's own first stage is only a placeholder, so even a stage that is added replaces it.
  const isBlank = chain.links.every(({ untouched }) => untouched);
  const apply = (line: string, how: "replace" | "add"): JSX.Element | undefined => {
    const wanted = suggested(line);
    if (!wanted) return undefined;
    const present = activeLinks(chain).map(linkText);
    const isThere =
      wanted.links.every((link) => present.includes(linkText(link))) &&
      lineOf({ ...chain, settings: { ...chain.settings, ...wanted.settings } }) === lineOf(chain);
    const [label, done] = how === "add" ? ["Add", "Added"] : ["Use the suggestion", "In use"];
    return (
      <button
        class={how === "replace" && !isThere ? "primary" : ""}
        aria-disabled={isThere}
        aria-label={how === "add" ? `${isThere ? done : label} ${line}` : undefined}
        onClick={() => isThere || change((now) => withSuggestion(now, wanted, isBlank ? "replace" : how))}
      >
        {isThere ? done : label}
      </button>
    );
  };
  const column = { name: "", number: 0, ...report };
  const timing: [string, string][] = opened.timing ? [["Time steps", timingText(opened.timing)]] : [];
  return (
    <>
      <div class="caption">
        <h2>Suggestion</h2>
        {suggestion && apply(suggestion, "replace")}
      </div>
      {!suggestion && (
        <p class="muted">
          Nothing is plainly in the way{hasRate ? "" : ". With a sample rate, hum and noise are judged too"}.
        </p>
      )}
      {reasons.map(({ stage, reason }) => (
        <div class="advice">
          <code>{stage}</code>
          <p class="muted">{reason}</p>
        </div>
      ))}
      <Facts rows={trialFacts(column)} />
      {options.length > 0 && <h3>For you to judge</h3>}
      {options.map(({ stage, reason }) => (
        <div class="advice">
          <code>{stage}</code>
          {apply(stage, "add")}
          <p class="muted">{reason}</p>
        </div>
      ))}
      <h3>Measured</h3>
      <Facts rows={[...timing, ...measuredFacts(column, hasRate)]} />
    </>
  );
}

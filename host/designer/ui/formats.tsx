import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { errorCells } from "../../analysis/measure/error-words.js";
import { GOOD_ENOUGH_DB } from "../../analysis/measure/warnings.js";
import { roughBytes, roughly } from "../../view/costs.js";
import { ERROR_METHOD } from "../../view/page/tables.js";
import type { Chain } from "../chain/chain.js";
import { withSetting } from "../chain/edits.js";
import { numberStages } from "../chain/faults.js";
import { SETTINGS } from "../chain/settings.js";
import type { Comparison, Figures, Variant } from "../worker/formats.js";
import { Notice } from "./notice.js";
import type { Change } from "./use-chain.js";
import type { Latest } from "./use-latest.js";

interface FormatsProps {
  comparison: Latest<Comparison | undefined>;
  chain: Chain;
  change: Change;
}

/** Those marked as minor give way on a narrow screen. */
const ERROR_COLUMNS = [["Signal to error"], ["Worst error", "minor"], ["Headroom", "minor"], ["Inside", "minor"]];
/** Plain C needs RAM only for the filter's state. The other route also needs it for the interpreter. */
const RAM_HEADINGS = { "plain C": "RAM in plain C", wasm3: "RAM with wasm3" };

const PRECISION_COUNT = Object.keys(SETTINGS.precision.choices!).length;
const CALLS = ["256 frames a call", "1 frame a call"];
const COST_METHOD =
  "Costs are estimates, from a model of instruction counts in an emulator. The share of the processor takes one " +
  "cycle for each instruction; a real chip needs more.";

/** Where and how the filter is to run. Without a clock, the processor has its usual one. */
interface Use {
  target: number;
  single: boolean;
  clockMhz?: number;
}

/** Each format and precision with its error and its cost on a chip. Choosing a row changes the spec. */
export function Formats({ comparison, chain, change }: FormatsProps): JSX.Element {
  const [target, setTarget] = useState(0);
  const [single, setSingle] = useState(false);
  const [clock, setClock] = useState("");
  const clockMhz = Number(clock) > 0 && Number(clock) < Infinity ? Number(clock) : undefined;
  const variants = (!comparison.fault && comparison.value?.variants) || [];
  const [targets = []] = variants.flatMap(({ figures }) => ("costs" in figures ? [figures.costs] : []));
  const ramHeading = RAM_HEADINGS[targets[target]?.runtime ?? "plain C"];
  const costColumns = ["Instructions per sample", "Flash", ramHeading, "Processor"];
  return (
    <section id="formats" aria-busy={comparison.busy}>
      <div class="caption">
        <h2>Format, error and cost</h2>
        <select
          aria-label="Where it runs"
          hidden={!targets.length}
          onChange={({ currentTarget }) => setTarget(currentTarget.selectedIndex)}
        >
          {targets.map(({ runtime, processor }, index) => (
            <option selected={index === target}>{`${runtime}, ${processor}`}</option>
          ))}
        </select>
        <select
          aria-label="How it is called"
          onChange={({ currentTarget }) => setSingle(currentTarget.selectedIndex > 0)}
        >
          {CALLS.map((calls) => (
            <option>{calls}</option>
          ))}
        </select>
        <label>
          <input
            type="text"
            inputmode="decimal"
            aria-label="Clock in MHz"
            aria-invalid={clock !== "" && !clockMhz}
            placeholder={`${targets[target]?.clockMhz ?? ""}`}
            value={clock}
            onInput={({ currentTarget }) => setClock(currentTarget.value)}
          />{" "}
          MHz
        </label>
      </div>
      <Notice kind="fault" text={comparison.fault && numberStages(chain, comparison.fault.message)} />
      <div class="scroll">
        <table>
          <tr>
            <th>Format, precision</th>
            {ERROR_COLUMNS.map(([heading, kind]) => (
              <th class={kind}>{heading}</th>
            ))}
            {costColumns.map((heading) => (
              <th class="cost">{heading}</th>
            ))}
          </tr>
          {variants.map((variant) => (
            <tr
              key={variant.format + variant.precisions[0]}
              class={variant.chosen ? "chosen" : ""}
              onClick={() => "refused" in variant.figures || change((now) => withVariant(now, variant))}
            >
              <td>
                <button class="plain" aria-pressed={variant.chosen} disabled={"refused" in variant.figures}>
                  {variant.format}{" "}
                  <span>{variant.precisions.length === PRECISION_COUNT ? "any" : variant.precisions.join(", ")}</span>
                </button>
              </td>
              {"refused" in variant.figures ? (
                <td class="refused" colspan={ERROR_COLUMNS.length + costColumns.length}>
                  {numberStages(chain, variant.figures.refused)}
                </td>
              ) : (
                <Cells figures={variant.figures} use={{ target, single, clockMhz }} />
              )}
            </tr>
          ))}
        </table>
      </div>
      <p class="muted">
        {ERROR_METHOD} {COST_METHOD}
      </p>
    </section>
  );
}

/** A row that stands for several precisions keeps the present one, if it is among them. */
function withVariant(chain: Chain, { format, precisions }: Variant): Chain {
  const next = withSetting(chain, "format", format);
  if (precisions.includes(String(chain.settings.precision))) return next;
  return withSetting(next, "precision", precisions[0] === SETTINGS.precision.usual ? undefined : precisions[0]);
}

function Cells({ figures, use }: { figures: Figures; use: Use }): JSX.Element {
  const [ratio, ...others] = errorCells(figures.error);
  const cost = figures.costs[use.target];
  const [instructions, usualShare] = use.single
    ? [cost.singleInstructions, cost.singleShare]
    : [cost.instructions, cost.share];
  const share = usualShare && (usualShare * cost.clockMhz) / (use.clockMhz ?? cost.clockMhz);
  return (
    <>
      <td class={figures.error.signalToErrorDb < GOOD_ENOUGH_DB ? "poor" : ""}>{ratio}</td>
      {[...others, figures.arithmetic].map((cell) => (
        <td class="minor">{cell}</td>
      ))}
      <td class="cost">{roughly(instructions)}</td>
      <td class="cost">{roughBytes(cost.flashBytes)}</td>
      <td class="cost">{roughBytes(cost.ramBytes)}</td>
      <td class={(share ?? 0) > 1 ? "cost poor" : "cost"}>{share === null ? "no rate" : `${roughly(100 * share)}%`}</td>
    </>
  );
}

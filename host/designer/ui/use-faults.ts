import { useRef } from "preact/hooks";
import { allFaults, type Check, onePerField } from "../chain/all-faults.js";
import type { Chain } from "../chain/chain.js";
import { type Fault, type PlacedFault, placeFault } from "../chain/faults.js";
import type { Remote } from "./remote.js";
import { type Latest, useLatest } from "./use-latest.js";

/**
 * Every fault of the chain, beginning with that of its `response`. While a change is being checked the earlier faults
 * stay, so that the forms do not jump at each keystroke. `peak` is that of the recording, if one is open.
 */
export function useFaults(chain: Chain, response: Latest<unknown>, worker: Remote, peak?: number): PlacedFault[] {
  const { fault, busy } = response;
  const check: Check = (spec) =>
    worker.call("response", spec).then(
      () => undefined,
      (refusal: Fault) => refusal,
    );
  const all = useLatest(async () => (fault ? allFaults(chain, fault, check, peak) : []), [fault, chain, peak]);
  const shown = useRef<PlacedFault[]>([]);
  if (fault) shown.current = all.current ?? onePerField([placeFault(chain, fault, peak), ...shown.current]);
  else if (!busy) shown.current = [];
  return shown.current;
}

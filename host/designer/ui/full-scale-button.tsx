import type { JSX } from "preact";
import { withSetting } from "../chain/edits.js";
import type { Change } from "./use-chain.js";

export function FullScaleButton({ fullScale, change }: { fullScale: number; change: Change }): JSX.Element {
  return (
    <button onClick={() => change((now) => withSetting(now, "fullScale", fullScale))}>
      Set the full scale to {fullScale}
    </button>
  );
}

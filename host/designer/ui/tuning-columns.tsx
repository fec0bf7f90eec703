import type { JSX } from "preact";
import { type Chain, tunablePlaces } from "../chain/chain.js";
import type { RecordingControls } from "./use-recording.js";

interface TuningColumnsProps extends Pick<RecordingControls, "open"> {
  opened: NonNullable<RecordingControls["opened"]>;
  chain: Chain;
}

/** The column that each tunable stage follows, as `--tune` names them: one for every stage, or none at all. */
export function TuningColumns({ opened, chain, open }: TuningColumnsProps): JSX.Element | null {
  const { source, tuning, candidates } = opened;
  const places = tunablePlaces(chain);
  if (!tuning.length && (!places.length || candidates.length < 2)) return null;
  const follow = (numbers: number[]): void => {
    const tune = numbers.includes(0) ? undefined : numbers.map(String);
    open(source.name, { ...source, options: { ...source.options, tune } }, true);
  };
  const fits = tuning.length === places.length;
  return (
    <div id="tuning" class="controls">
      {places.map((place, index) => (
        <label class="check">
          <span class="number">{place + 1}</span> {chain.links[place].type} follows
          <select
            value={fits ? tuning[index] : 0}
            onChange={({ currentTarget: { value } }) =>
              follow(fits ? tuning.with(index, Number(value)) : places.map(() => Number(value)))
            }
          >
            <option value={0}>no column</option>
            {candidates.map(({ title, number }) => (
              <option value={number}>{title}</option>
            ))}
          </select>
        </label>
      ))}
      {places.length > 0 ? (
        <span class="muted">A column of frequencies in Hz, which is not filtered.</span>
      ) : (
        <>
          <span class="muted">No stage has a tuning range, so the column of frequencies has no use.</span>
          <button onClick={() => follow([0])}>Filter it too</button>
        </>
      )}
    </div>
  );
}

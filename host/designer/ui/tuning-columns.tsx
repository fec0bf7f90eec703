import type { JSX } from "preact";
import { type Chain, tunablePlaces } from "../chain/chain.js";
import type { OpenRecording, RecordingActions } from "./use-recording.js";

interface TuningColumnsProps extends Pick<RecordingActions, "readAgain"> {
  opened: OpenRecording;
  chain: Chain;
}

/** The column that each tunable stage follows, as `--tune` names them: one for every stage, or none at all. */
export function TuningColumns({ opened, chain, readAgain }: TuningColumnsProps): JSX.Element | null {
  const { source, signals, tuning, candidates } = opened;
  const places = tunablePlaces(chain);
  if (!tuning.length && (!places.length || !candidates.length)) return null;
  const follow = (numbers: number[]): void => {
    const chosen = numbers.includes(0) ? [] : numbers;
    const options = { ...source.options, tune: chosen.length ? chosen.map(String) : undefined };
    // Frequencies are not filtered, so a column that `--columns` names must leave that list.
    const others = signals.map(({ number }) => number).filter((number) => !chosen.includes(number));
    readAgain(options.columns && others.length < signals.length ? { ...options, columns: others.join(",") } : options);
  };
  const filterThem = (): void => {
    const { columns } = source.options ?? {};
    readAgain({ ...source.options, tune: undefined, columns: columns && [columns, ...new Set(tuning)].join(",") });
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
          <button onClick={filterThem}>Filter it too</button>
        </>
      )}
    </div>
  );
}

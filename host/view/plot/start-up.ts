import type { Envelope } from "./envelope.js";
import { rangeAround, type Range } from "./panel.js";

/** A start-up begins within the first of these shares of a trace, and is over by the second. */
const START_UP = { begins: 0.02, ends: 0.4 };

/**
 * The range of a filter's output after its start-up transient, if that transient would flatten the rest. It has ended
 * once the trace has stayed in its later range for as long again, so an event further on is kept.
 */
export function rangeAfterStartUp({ lows, highs }: Pick<Envelope, "lows" | "highs">): Range | undefined {
  const rangeFrom = (start: number): Range => rangeAround([...lows.slice(start), ...highs.slice(start)]);
  const latest = Math.floor(START_UP.ends * lows.length);
  if (latest < 8 || lows.slice(latest).every((low, index) => low === lows[latest] && highs[latest + index] === low))
    return undefined;
  const [low, high] = rangeFrom(latest);
  const margin = (high - low) / 4;
  let end = 0;
  for (let index = 0; index < Math.min(latest, Math.max(2 * end, START_UP.begins * lows.length)); index++)
    if (lows[index] < low - margin || highs[index] > high + margin) end = index + 1;
  const [whole, settled] = [rangeFrom(0), rangeFrom(Math.min(2 * end, latest))];
  return end < latest && whole[1] - whole[0] > 1.5 * (settled[1] - settled[0]) ? settled : undefined;
}

// The chain, kept in the URL and in the browser's history.
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { chainInHash, hashOf, lineInHash } from "../chain/address.js";
import { type Chain, readChain, startingChain } from "../chain/chain.js";

/** Changes in a row that name the same gesture, such as the steps of a drag, are one step of the history. */
export type Change = (edit: (chain: Chain) => Chain, gesture?: object) => void;

/** A one-line spec that does not read. */
export interface BadLine {
  text: string;
  message: string;
}

interface State {
  chain: Chain;
  /** Whether the user chose the sample rate, rather than the page. */
  hasOwnRate?: boolean;
  badLine?: BadLine;
}

/** Browsers limit how often a page may change its URL. */
const URL_MILLISECONDS = 300;

function stateInUrl(givenLine = "", previous?: Chain): State {
  if (history.state?.chain) return history.state;
  const line = lineInHash(location.hash);
  try {
    const { settings, links } = readChain(line ?? givenLine);
    const hasOwnRate = settings.sampleRate !== undefined;
    if (line !== undefined) return { chain: chainInHash(location.hash), hasOwnRate };
    return { chain: links.length ? { settings, links } : startingChain(settings), hasOwnRate };
  } catch (error) {
    return {
      chain: previous ?? startingChain(),
      badLine: { text: line ?? givenLine, message: (error as Error).message },
    };
  }
}

class ChainHistory {
  state: State;
  private gesture?: object;
  private timer?: number;

  constructor(
    private readonly givenLine: string | undefined,
    private readonly onChange: () => void,
  ) {
    this.state = stateInUrl(givenLine);
    if (!this.state.badLine) this.write("replaceState");
  }

  readonly change: Change = (edit, gesture) => {
    const before = this.state;
    const chain = edit(before.chain);
    const isSame = hashOf(chain) === hashOf(before.chain);
    if (isSame && !before.badLine) return;
    const continues = gesture !== undefined && gesture === this.gesture;
    if (!continues) this.flush();
    this.state = { chain, hasOwnRate: true };
    this.gesture = gesture;
    if (continues) this.timer ??= window.setTimeout(() => this.flush(), URL_MILLISECONDS);
    else this.write(isSame ? "replaceState" : "pushState");
    this.onChange();
  };

  readonly refuseLine = (badLine?: BadLine): void => {
    this.state = { ...this.state, badLine };
    this.onChange();
  };

  readonly flush = (): void => {
    if (this.timer !== undefined) this.write("replaceState");
  };

  readonly follow = (): void => {
    clearTimeout(this.timer);
    this.timer = this.gesture = undefined;
    this.state = stateInUrl(this.givenLine, this.state.chain);
    this.onChange();
  };

  private write(how: "pushState" | "replaceState"): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    history[how]({ ...this.state, badLine: undefined }, "", hashOf(this.state.chain));
  }
}

export function useChain(givenLine?: string): Pick<ChainHistory, "state" | "change" | "refuseLine"> {
  const [, setChanges] = useState(0);
  const chains = useMemo(() => new ChainHistory(givenLine, () => setChanges((count) => count + 1)), []);
  useLayoutEffect(() => {
    addEventListener("popstate", chains.follow);
    for (const end of ["pointerup", "focusout"]) addEventListener(end, chains.flush);
  }, []);
  return chains;
}

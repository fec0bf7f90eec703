/**
 * Makes a double-click that begins on an element matching `selector` count as one click, wherever its second click
 * lands. Returns the call that stops this.
 */
export function ignoreRepeatedClicks(selector: string): () => void {
  const stop = new AbortController();
  let isGuarded = false;
  const guard = (event: MouseEvent): void => {
    // `detail` counts the clicks in a quick series. It is 0 for a click that the keyboard makes.
    if (event.detail <= 1) isGuarded = !!(event.target as Element).closest(selector);
    else if (isGuarded) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  for (const name of ["mousedown", "click", "dblclick"] as const)
    addEventListener(name, guard, { capture: true, signal: stop.signal });
  return () => stop.abort();
}

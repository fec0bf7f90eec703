import { useLayoutEffect, useRef } from "preact/hooks";

/** These keys move the caret, step a number or finish an entry. */
const ENDING_KEY = /^(Arrow|Home|End|Enter|Escape)/;

/**
 * Returns an object that stays the same for all the keystrokes of one value, such as the 3, 0 and 0 of 300, in any box
 * of the page. It returns undefined when no value is being typed.
 */
export function useTypedValue(): object | undefined {
  const entry = useRef<object>();
  useLayoutEffect(() => {
    const end = (): void => (entry.current = undefined);
    const type = ({ inputType, data, target }: InputEvent): void => {
      const { selectionStart, selectionEnd } = target as HTMLInputElement;
      if (selectionStart !== selectionEnd) end();
      const isKeystroke = inputType.startsWith("delete") || /^\S$/.test(data ?? "");
      entry.current = isKeystroke ? (entry.current ?? {}) : undefined;
    };
    addEventListener("beforeinput", type, true);
    addEventListener("keydown", ({ key }) => ENDING_KEY.test(key) && end(), true);
    for (const name of ["pointerdown", "focusout", "popstate"]) addEventListener(name, end, true);
  }, []);
  return entry.current;
}

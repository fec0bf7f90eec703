/** Text made safe inside an HTML or XML element or a quoted attribute. XML has no way to hold control characters. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => (/\s/.test(character) ? " " : "\ufffd"))
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

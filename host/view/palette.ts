const LIGHT = {
  page: "#f5f6f8",
  card: "#ffffff",
  text: "#1b2230",
  muted: "#5d6778",
  grid: "#e4e7ec",
  first: "#1f66d6",
  second: "#d9690f",
  input: "#8b95a7",
  bad: "#c8283c",
};

const DARK: typeof LIGHT = {
  page: "#0e1117",
  card: "#171b24",
  text: "#e6e9ef",
  muted: "#98a2b3",
  grid: "#2a303c",
  first: "#64a5ff",
  second: "#ffa14f",
  input: "#7d889b",
  bad: "#ff7b8a",
};

export type Colour = keyof typeof LIGHT;

const variables = (colours: typeof LIGHT): string =>
  Object.entries(colours)
    .map(([name, value]) => `--${name}:${value}`)
    .join(";");

/** CSS with the rules of `style` in light colours, and again in dark ones. Many SVG viewers lack CSS variables. */
export function themed(style: (colours: typeof LIGHT) => string): string {
  return `${style(LIGHT)}@media(prefers-color-scheme:dark){${style(DARK)}}`;
}

/** Each colour as a CSS variable. */
export const COLOUR_VARIABLES = themed((colours) => `:root{${variables(colours)}}`);

let darkQuery: MediaQueryList | undefined;

/** Only in a browser. */
export function darkScheme(): MediaQueryList {
  return (darkQuery ??= matchMedia("(prefers-color-scheme: dark)"));
}

/** For a canvas, which CSS does not reach. */
export function paletteInUse(): typeof LIGHT {
  return darkScheme().matches ? DARK : LIGHT;
}

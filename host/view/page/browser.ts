// The report's script.
import { ChartView } from "../charts/chart-view.js";
import type { Chart } from "../charts/data.js";
import { Viewport } from "../charts/viewport.js";

const viewports = { frequency: new Viewport(), time: new Viewport(), recording: new Viewport(), roots: new Viewport() };
const logarithmic = document.querySelector("#logarithmic") as HTMLInputElement;

viewports.frequency.setLogarithmic(logarithmic.checked);
for (const place of document.querySelectorAll<HTMLElement>(".chart")) {
  const section = place.parentElement as HTMLElement;
  const chart: Chart = JSON.parse(section.querySelector("script")?.textContent ?? "");
  new ChartView(place, section.querySelector("output") as HTMLElement, viewports[chart.kind]).show(chart);
}
logarithmic.addEventListener("change", () => viewports.frequency.setLogarithmic(logarithmic.checked));
document
  .querySelector("#reset")
  ?.addEventListener("click", () => Object.values(viewports).forEach((view) => view.zoom()));

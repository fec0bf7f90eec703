// What the suggestion of `inspect` does to the MIT-BIH record at every whole rate from 60 to 360 Hz, with and without spikes.
import { Inspector } from "../../dist/host/analysis/inspect/inspector.js";
import { loadModule } from "../../dist/host/engines/load.js";
import { load } from "../../dist/host/index.js";
import { effectOf, excerptOf, resampled, withSpikes } from "../support/heartbeats.js";

const SPIKES = 30;
const [pz, module] = [await load(), await loadModule()];

async function effectOfSuggestion(ecg) {
  const inspector = new Inspector(1, { sampleRate: ecg.rate, statesRate: true });
  inspector.add(ecg.values);
  const [{ suggestion }] = await inspector.end(module);
  const filter = suggestion ? pz.createFilter(suggestion) : undefined;
  const effect = effectOf(ecg, suggestion, filter?.process(ecg.values) ?? ecg.values);
  filter?.dispose();
  return effect;
}

for (const height of [0, 800, 1500, 3000]) {
  const [changes, shares] = [[], []];
  for (let rate = 60; rate <= 360; rate++) {
    const spikes = { count: height ? SPIKES : 0, height, width: 1 + (rate % 3), sign: 0, seed: rate };
    const { beatChanges, spikesRemoved } = await effectOfSuggestion(
      withSpikes(excerptOf(resampled(rate), rate), spikes),
    );
    changes.push(Math.max(...beatChanges));
    shares.push(spikesRemoved / SPIKES);
  }
  const percent = (share) => `${(100 * share).toFixed(1)}%`;
  const mean = shares.reduce((sum, share) => sum + share) / shares.length;
  console.log(
    `Spikes of ${height}: a beat changes by at most ${percent(Math.max(...changes))}; ` +
      `${percent(mean)} of the spikes go, and ${percent(Math.min(...shares))} at the worst rate`,
  );
}

// What a page does with a dropped file, but for the filter.
import { blobInput, BlobOutput } from "../../host/recordings/blob.js";
import { Lookahead } from "../../host/recordings/lookahead.js";
import { openRecording } from "../../host/recordings/open-recording.js";
import { openWriter } from "../../host/recordings/open-writer.js";
import { chooseRate } from "../../host/recordings/rate.js";

const UNFILTERED = {
  steps: [],
  interpolation: 1,
  decimation: 1,
  outputChannels: 1,
  spec: { format: "f64", channels: 1 },
};

export async function copy(file: Blob, as: "csv" | "wav") {
  const reporter = { note() {}, warn() {} };
  const recording = await openRecording(new Lookahead(blobInput(file, "dropped")), {}, reporter);
  const rate = await chooseRate(recording, undefined);
  const output = new BlobOutput();
  const writer = openWriter(output, recording, UNFILTERED as never, { as, rate }, reporter);
  for await (const { values, rows } of recording.batches()) await writer.write(values, rows);
  await writer.end();
  return output.toBlob();
}

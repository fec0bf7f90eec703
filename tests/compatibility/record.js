// Wrote recorded/ and programs/layouts.inc from a built clone of release 1.0.0 (commit 5785fe7):
//   node tests/compatibility/record.js CLONE
// Never give it a later release: these files are what later releases are held to.
import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { programsIn } from "./run-programs.js";
import { blockInput } from "./signal.js";

const release = resolve(process.argv[2]);
const released = (path) => import(pathToFileURL(join(release, "dist/host", path)));
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const write = (path, text) => writeFileSync(new URL(path, import.meta.url), `${text}\n`);

/** The fields, choices and shapes of step that no golden file has. At 1000 Hz. */
const LINES = [
  "butterworth highpass coefficient=3",
  "butterworth highpass order=4 cutoff=200 | butterworth bandstop order=2 cutoff=300,400",
  "chebyshev1 order=4 cutoff=100 rippleFraction=0.05",
  "elliptic passband=100,200 stopband=50,300 ripple=1 attenuation=40",
  "bessel order=3 cutoff=100 phase | bessel order=2 cutoff=200 delay",
  "notch frequency=100 radius=0.9",
  "equalizer frequency=100 gainDb=-3 | equalizer highshelf frequency=200 gainDb=-2 | equalizer allpass frequency=50",
  "fir highpass taps=9 cutoff=90 hann | fir bandpass taps=8 cutoff=99,300 blackman | fir taps=3 cutoff=400 rectangular",
  "remez taps=15 bands=0,100,200,500 gains=1,0 weights=1,4",
  "savitzky-golay length=7 degree=2 derivative=2 delta=2",
  "transfer b=0.5,0.1 a=1,-0.3 direct",
  "rc cutoff=40 euler",
  "channels=2 | hysteresis threshold=0.1,0.3 offWindow=0,2 gate | median length=4",
  "channels=5 gain=-0.7 start=steady | moving-average length=16 | butterworth order=5 cutoff=150",
  "interpolate factor=3 | decimate factor=2",
  "filtergen filterType=DH_FIR_MOVING_AVERAGE_LOWPASS order=4",
  "filtergen filterType=18 order=2 cutoffLow=100 ripple=-0.1",
  "filtergen filterType=6 order=8 cutoffLow=100 cutoffHigh=200",
  "precision=wide | median length=3 | moving-average length=3 | fir taps=5 cutoff=99 | interpolate factor=2",
  "precision=wide | hysteresis threshold=0.2 offWindow=1 | decimate factor=3",
];

async function recordBlocks() {
  const pz = await (await released("index.js")).load({ warn() {} });
  const { encodeSpec } = await released("spec/encode.js");
  const golden = join(release, "tests/golden/files");
  const everyday = Object.values(readJson(new URL("../vectors/everyday-filters.json", import.meta.url)).filters);
  const specs = [
    ...readdirSync(golden).map((name) => readJson(join(golden, name)).spec),
    ...[...LINES.map((line) => `sampleRate=1000 | ${line}`), ...everyday].flatMap((line) =>
      ["f64", "f32", "q31", "q15"].map((format) => `format=${format} | ${line}`),
    ),
  ];
  const rows = specs.map((spec) => {
    const filter = pz.createFilter(spec);
    const output = filter.process(blockInput(filter.design.spec));
    return JSON.stringify({
      spec,
      stageBlock: Buffer.from(encodeSpec(filter.design.spec)).toString("base64"),
      finishedBlock: Buffer.from(filter.design.block).toString("base64"),
      outputSha256: createHash("sha256").update(output).digest("hex"),
    });
  });
  write("recorded/blocks.json", `[\n${rows.join(",\n")}\n]`);
}

/** Lines of C that print every constant of the public headers, and where each field of a spec lies. */
function recordLayouts() {
  const header = (name) => readFileSync(join(release, "firmware-examples/common", name), "utf8");
  const headers = ["polezero_spec.h", "polezero.h", "filtergen.h"].map(header);
  const constants = headers.flatMap((text) => text.match(/(?<=^ {2})(?:PZ|DH)_\w+(?= =)/gm));
  const places = [...headers[0].matchAll(/typedef struct \{([^}]*)\} (\w+);/g)].flatMap(([, body, type]) => [
    `sizeof(${type})`,
    ...body.match(/\w+(?=;( {2}\/\/.*)?$)/gm).map((field) => `offsetof(${type}, ${field})`),
  ]);
  const lines = [...constants, ...places.filter((place) => !place.includes("padding"))].map((each) => `SHOW(${each});`);
  write("programs/layouts.inc", `// Written by record.js.\n${lines.join("\n")}`);
}

async function recordPrograms() {
  const source = await (await released("engines/wasm3-source.js")).wasm3Source();
  const units = readdirSync(source).filter((name) => /^m3_(?!api_).*\.c$/.test(name));
  const wasm3 = () => ["-O2", "-w", "-isystem", source, ...units.map((name) => join(source, name))];
  const folder = mkdtempSync(join(tmpdir(), "polezero-release-"));
  for (const [name, run] of Object.entries(programsIn(folder, release, wasm3))) {
    const seen = await run();
    const lines = Object.entries(seen).map(([key, value]) =>
      Array.isArray(seen) ? JSON.stringify(value) : `"${key}": ${JSON.stringify(value)}`,
    );
    write(`recorded/${name}.json`, Array.isArray(seen) ? `[\n${lines.join(",\n")}\n]` : `{\n${lines.join(",\n")}\n}`);
  }
  rmSync(folder, { recursive: true });
}

await recordBlocks();
recordLayouts();
await recordPrograms();

// Each file is made by the calls that the command line makes, and so has its bytes.
import { formatWarnings } from "../../analysis/measure/warnings.js";
import { bakeC, type PlainC } from "../../backends/c/index.js";
import { exportHeader } from "../../backends/export/index.js";
import { readableJson } from "../../backends/export/json.js";
import { designFilter } from "../../core/design/design-filter.js";
import type { Design } from "../../core/design/design.js";
import type { Module } from "../../core/module.js";
import type { Samples } from "../../core/samples.js";
import type { Spec } from "../../core/spec/schema.js";
import { engineIn } from "../../engines/in-module.js";
import { checkGoldenSize, ownInput, recordGolden } from "../../golden/record.js";
import { Converter } from "../../recordings/converter.js";
import type { Session } from "./session.js";

interface Order {
  module: Module;
  spec: Spec;
  /** The prefix of names in C. */
  name: string;
  session: Session;
}

export interface Download<Content = Blob> {
  content: Content;
  warnings: string[];
}

type Made = Download<BlobPart>;

const MAKERS = {
  source: (order) => plainC(order, "source"),
  header: (order) => plainC(order, "header"),
  block({ module, spec }) {
    const design = designFilter(module, spec);
    return { content: new Uint8Array(design.block), warnings: formatWarnings(module, design) };
  },
  spec: ({ module, spec }) => ({
    content: readableJson({ version: designFilter(module, spec).spec.version, ...spec }),
    warnings: [],
  }),
  cmsis: (order) => libraryHeader(order, "cmsis"),
  "esp-dsp": (order) => libraryHeader(order, "esp-dsp"),
  golden({ module, spec }) {
    const design = designFilter(module, spec);
    return golden(module, design, ownInput(design));
  },
  "golden-of-recording"({ module, spec, session }) {
    const { values, columns } = session.recording;
    const design = session.designFor(spec);
    checkGoldenSize(design, values.length);
    return golden(
      module,
      design,
      new Converter(design.spec, columns).toSamples(values),
      session.frequenciesFor(design),
    );
  },
  csv: ({ spec, session }) => session.write(spec, "csv"),
  wav: ({ spec, session }) => session.write(spec, "wav"),
} satisfies Record<string, (order: Order) => Made | Promise<Made>>;

export type DownloadKind = keyof typeof MAKERS;

/** A blob reaches the page without being copied, whereas a long text would hold the page up. */
export async function downloadOf(kind: DownloadKind, order: Order): Promise<Download> {
  const { content, warnings } = await MAKERS[kind](order);
  return { content: new Blob([content], { type: "application/octet-stream" }), warnings };
}

function plainC({ module, spec, name }: Order, part: keyof PlainC): Made {
  const design = designFilter(module, spec);
  const warnings = formatWarnings(module, design);
  return { content: bakeC(module, design, { name })[part], warnings };
}

function libraryHeader({ module, spec, name }: Order, library: "cmsis" | "esp-dsp"): Made {
  const { text, warnings } = exportHeader(module, designFilter(module, spec), library, name);
  return { content: text, warnings };
}

async function golden(module: Module, design: Design, input: Samples, tuning?: Float32Array): Promise<Made> {
  const warnings = formatWarnings(module, design);
  const engine = engineIn(module, "the designer");
  try {
    return { content: (await recordGolden(engine, design, input, tuning)).text, warnings };
  } finally {
    await engine.close();
  }
}

import { isObject } from "../../core/spec/check-fields.js";
import { checkSpec } from "../../core/spec/schema.js";
import { decodeWhole } from "../../recordings/encoding.js";
import { parseJson } from "../../recordings/json.js";
import { FILE_LIMITS } from "../../recordings/limits.js";
import { type Chain, chainOf } from "../chain/chain.js";
import { explainUnreadable } from "../unreadable.js";
import type { Source } from "../worker/load-recording.js";

/** The filter in a spec, a design or a golden file. Undefined for any other file. */
export async function chainInFile({ blob, name }: Source): Promise<Chain | undefined> {
  if (!/\.json$/i.test(name) || blob.size > FILE_LIMITS.specBytes) return undefined;
  const bytes = await blob.arrayBuffer().catch((error) => Promise.reject(explainUnreadable(error, name)));
  const text = decodeWhole(new Uint8Array(bytes));
  if (!text.includes('"stages"')) return undefined;
  const content = parseJson(text, name);
  const spec = isObject(content) && "spec" in content ? content.spec : content;
  checkSpec(spec);
  return chainOf({ ...(spec as object), version: undefined });
}

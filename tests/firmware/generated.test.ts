import { expect, test } from "vitest";
import { layoutHeader, linkHeader, specHeader, statusTexts } from "./generate.js";

test.each([
  ["polezero_spec.h", specHeader],
  ["filter_layout.h", layoutHeader],
  ["link_constants.h", linkHeader],
  ["status_texts.inc", statusTexts],
])("%s agrees with its source (run this file with -u to write it anew)", async (name, generate) => {
  await expect(generate()).toMatchFileSnapshot(`../../firmware-examples/common/${name}`);
});

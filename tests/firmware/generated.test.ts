import { expect, test } from "vitest";
import { linkHeader, specHeader, statusTexts } from "./generate.js";

test.each([
  ["polezero_spec.h", specHeader],
  ["link_constants.h", linkHeader],
  ["status_texts.inc", statusTexts],
])("%s agrees with its source (run this file with -u to write it anew)", async (name, generate) => {
  await expect(generate()).toMatchFileSnapshot(`../../firmware-examples/common/${name}`);
});

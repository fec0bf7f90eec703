import { expect, test } from "vitest";
import { parseJson } from "../../host/recordings/json.js";

test.each([
  ['{\n"a": [1,\n]\n}', 3],
  ['{\n"a": [\n1],\n"b": tru\n}', 4],
  ['{\n"a": NaN,\n"b": 1}', 2],
  ["{\n\"a\":\n'x'}", 3],
  ['{\n"a": 1,\n}', 3],
  ['{\n"a": [\n\n', 2],
  ['{\n"a": 1\n"b": 2}', 3],
])("the fault in %j is on line %d", (text, line) => {
  expect(() => parseJson(text, "spec.json")).toThrow(`spec.json, line ${line}: not valid JSON`);
});

test.each([
  ['{"a": [1, 2,\n  ]}', "no comma may follow the last item"],
  ['{"a": 1,\n}', "no comma may follow the last item"],
  ['// hum\n{"a": 1}', "it has no comments"],
  ['{"a": 1 /* Hz */}', "it has no comments"],
  ["{“a”: 1}", "text takes plain double quotes"],
  ['{"a": -Infinity}', "a number must be finite"],
  ['```json\n{"a": 1}\n```', "leave out the ``` lines"],
])("the slip in %j is named", (text, cause) => {
  expect(() => parseJson(text, "spec.json")).toThrow(`not valid JSON: ${cause}`);
});

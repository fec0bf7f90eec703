import fc from "fast-check";

/** The file with a few bytes changed, added or removed, and perhaps cut short. */
export function damaged(whole: Uint8Array) {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 255, ...whole));
  const edit = fc.tuple(fc.nat(whole.length), fc.nat(1), fc.array(byte, { maxLength: 1 }));
  const edits = fc.array(edit, { minLength: 1, maxLength: 4 });
  return fc.tuple(edits, fc.option(fc.nat(whole.length), { freq: 2, nil: undefined })).map(([some, length]) => {
    const bytes = [...whole];
    for (const [at, removed, added] of some) bytes.splice(at, removed, ...added);
    return Buffer.from(bytes.slice(0, length));
  });
}

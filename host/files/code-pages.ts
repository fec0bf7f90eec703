import { unknownEncoding, type Encoding } from "../recordings/encoding.js";

/** Any encoding that iconv-lite knows, such as the DOS code pages that browsers lack. Its tables load slowly. */
export async function findEncoding(name: string): Promise<Encoding> {
  const { default: iconv } = await import("iconv-lite");
  if (!iconv.encodingExists(name)) throw unknownEncoding(name);
  return {
    decoder() {
      const decoder = iconv.getDecoder(name);
      return { write: (bytes) => decoder.write(Buffer.from(bytes)), end: () => decoder.end() };
    },
    encode: (text) => iconv.encode(text, name, { addBOM: false }),
  };
}

/** The URL of a file in the package. This module runs from `host/core/` in tests and from `dist/host/core/` elsewhere. */
export function packageFile(path: string): URL {
  const root = import.meta.url.endsWith(".ts") ? "../../" : "../../../";
  return new URL(root + path, import.meta.url);
}

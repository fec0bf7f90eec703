import { useLayoutEffect, useState } from "preact/hooks";

/** Hands on what is dropped anywhere on the page, with folders by name. Returns whether a drag is over the page. */
export function useDrop(onDrop: (files: File[], folders: string[]) => void): boolean {
  const [hovering, setHovering] = useState(false);
  useLayoutEffect(() => {
    const hasFile = ({ dataTransfer }: DragEvent): boolean => !!dataTransfer?.types.includes("Files");
    const accept = (event: DragEvent): void => {
      if (!hasFile(event)) return;
      event.preventDefault();
      setHovering(true);
    };
    // A drop needs the latest drag event to have been accepted. After a redraw under the pointer, that event is dragenter.
    addEventListener("dragenter", accept);
    addEventListener("dragover", accept);
    addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || setHovering(false));
    addEventListener("drop", (event) => {
      if (!hasFile(event)) return;
      event.preventDefault();
      setHovering(false);
      const { files, items } = event.dataTransfer!;
      const entries = Array.from(items, (item) => item.webkitGetAsEntry());
      const folders = entries.flatMap((entry) => (entry?.isDirectory ? [entry.name] : []));
      onDrop(
        Array.from(files).filter(({ name }) => !folders.includes(name)),
        folders,
      );
      document.querySelector("main")?.scrollTo({ top: 0 });
    });
  }, []);
  return hovering;
}

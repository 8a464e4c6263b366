import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { attempt } from "../../state/notices.ts";

/** Takes files dropped anywhere in the window. Says whether some are being dragged over it. */
export function useFileDrop(onFiles: (files: File[]) => void): boolean {
  const isDragging = useSignal(false);
  useEffect(() => {
    const listeners = new AbortController();
    function follow(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // Otherwise the browser would open the file in place of the page.
      event.preventDefault();
      isDragging.value = event.type === "dragover" || event.relatedTarget !== null;
      const files = [...event.dataTransfer.files];
      if (event.type === "drop" && files.length > 0) attempt(() => onFiles(files));
    }
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, follow, { signal: listeners.signal });
    }
    return () => listeners.abort();
  }, []);
  return isDragging.value;
}

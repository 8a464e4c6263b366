import { useEffect } from "preact/hooks";

/** Names the tab, and so the entry in the browser's history and bookmarks. */
export function useTitle(...parts: (string | undefined)[]): void {
  const title = [...parts.filter(Boolean), "Cutplan"].join(" · ");
  useEffect(() => {
    document.title = title;
  }, [title]);
}

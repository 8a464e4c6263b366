import { signal } from "@preact/signals";
import { hrefOf, parseRoute, type Route } from "./routes.ts";

export const route = signal<Route>(parseRoute(new URL(location.href)));

/** `replace` is for exploring, whose steps the back button should skip. */
export function navigate(to: Route, { replace = false } = {}): void {
  const href = hrefOf(to);
  const isSame = href === location.pathname + location.search + location.hash;
  history[replace || isSame ? "replaceState" : "pushState"](null, "", href);
  route.value = to;
}

addEventListener("popstate", () => {
  route.value = parseRoute(new URL(location.href));
});

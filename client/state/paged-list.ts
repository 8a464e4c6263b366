import { effect, signal } from "@preact/signals";
import type { Page } from "../../shared/api/common.ts";
import { type Resource, resource } from "./resource.ts";

interface PagedList<Item> extends Resource<Page<Item>> {
  showMore(): void;
}

/** A list that grows a page at a time. A reload renews every page that is shown. */
export function pagedList<Filter, Item>(
  filterOf: () => Filter | undefined,
  loadPage: (
    filter: Filter,
    cursor: string | undefined,
    signal: AbortSignal,
  ) => Promise<Page<Item>>,
): PagedList<Item> {
  const pages = signal(1);
  effect(() => {
    filterOf();
    pages.value = 1;
  });
  const list = resource({
    key() {
      const filter = filterOf();
      return filter === undefined ? undefined : { filter, pages: pages.value };
    },
    async load({ filter, pages }, signal) {
      let { items, next } = await loadPage(filter, undefined, signal);
      for (let page = 1; page < pages && next !== null; page++) {
        const more = await loadPage(filter, next, signal);
        items = items.concat(more.items);
        next = more.next;
      }
      return { items, next };
    },
    keep: () => true,
  });
  return { ...list, showMore: () => void pages.value++ };
}

import { useSignal } from "@preact/signals";
import { Search } from "lucide";
import type { VNode } from "preact";
import { useId, useRef } from "preact/hooks";
import { attempt } from "../state/notices.ts";
import { Icon } from "./icon.tsx";

interface Option {
  text: string;
  detail?: string;
}

interface ComboboxProps<Found> {
  label: string;
  placeholder?: string;
  find(query: string): Promise<Found[]>;
  onChoose(found: Found): void;
}

/** A search box that lists its matches, and is empty again once one is chosen. */
export function Combobox<Found extends Option>(props: ComboboxProps<Found>): VNode {
  const { label, placeholder, find, onChoose } = props;
  const id = useId();
  const query = useSignal("");
  const found = useSignal<Found[]>();
  const active = useSignal(0);
  const searching = useRef<Promise<void>>(Promise.resolve());
  const options = found.value ?? [];

  function search(text: string): void {
    query.value = text;
    searching.current = attempt(async () => {
      const matches = text.trim() === "" ? undefined : await find(text);
      if (query.value !== text) return;
      found.value = matches;
      active.value = 0;
    });
  }

  function choose(option: Found | undefined): void {
    if (!option) return;
    search("");
    onChoose(option);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: options.length - 1 }[event.key];
    if (step !== undefined) active.value = (active.value + step) % options.length || 0;
    // A quick typist's Enter can come before the matches do.
    else if (event.key === "Enter")
      searching.current.then(() => choose(found.value?.[active.value]));
    else if (event.key === "Escape" && query.value) search("");
    else return;
    event.preventDefault();
  }

  return (
    <div class="search">
      <Icon of={Search} />
      <input
        type="text"
        role="combobox"
        autocomplete="off"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={options.length > 0}
        aria-controls={id}
        aria-activedescendant={options.length > 0 ? `${id}-${active.value}` : undefined}
        placeholder={placeholder ?? label}
        value={query.value}
        onInput={({ currentTarget }) => search(currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={() => search("")}
      />
      <div
        id={id}
        class="options card"
        role="listbox"
        aria-label={label}
        hidden={options.length === 0}
      >
        {options.map((option, position) => (
          <div
            key={position}
            id={`${id}-${position}`}
            role="option"
            tabIndex={-1}
            aria-selected={position === active.value}
            onMouseDown={(event) => {
              // The input keeps the focus.
              event.preventDefault();
              choose(option);
            }}
          >
            {option.text}
            {option.detail && <small>{option.detail}</small>}
          </div>
        ))}
      </div>
      {found.value?.length === 0 && (
        <div class="options card" role="status">
          <p class="muted">Nothing matches.</p>
        </div>
      )}
    </div>
  );
}

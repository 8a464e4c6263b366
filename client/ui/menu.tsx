import type { IconNode } from "lucide";
import type { ComponentChildren, VNode } from "preact";
import { useId, useRef } from "preact/hooks";
import { Icon } from "./icon.tsx";

interface MenuProps {
  icon: IconNode;
  label: string;
  showLabel?: boolean;
  /** Buttons and links. */
  children: ComponentChildren;
}

const GAP = 4;

/** A popover, for which the browser handles the tab order, Escape and clicks outside. */
export function Menu({ icon, label, showLabel, children }: MenuProps): VNode {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);

  function place({ style }: HTMLElement): void {
    const box = button.current?.getBoundingClientRect();
    if (!box) return;
    const [opensUp, opensLeft] = [box.top > innerHeight * 0.6, box.left > 260];
    style.top = opensUp ? "auto" : `${box.bottom + GAP}px`;
    style.bottom = opensUp ? `${innerHeight - box.top + GAP}px` : "auto";
    style.left = opensLeft ? "auto" : `${box.left}px`;
    style.right = opensLeft ? `${document.documentElement.clientWidth - box.right}px` : "auto";
  }

  return (
    <>
      <button
        ref={button}
        type="button"
        class={showLabel ? "button" : "button quiet icon-only"}
        aria-label={label}
        popovertarget={id}
      >
        <Icon of={icon} />
        {showLabel && label}
      </button>
      <div
        id={id}
        class="menu"
        popover="auto"
        onBeforeToggle={({ currentTarget }) => place(currentTarget)}
        onClickCapture={({ currentTarget }) => currentTarget.hidePopover()}
      >
        {children}
      </div>
    </>
  );
}

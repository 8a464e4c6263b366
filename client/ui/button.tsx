import { useSignal } from "@preact/signals";
import type { IconNode } from "lucide";
import type { ComponentChildren, VNode } from "preact";
import { attempt } from "../state/notices.ts";
import { Icon } from "./icon.tsx";

interface ButtonProps {
  /** If it gives a promise, the button is busy until that settles, and an error is shown. */
  onClick?(): unknown;
  icon?: IconNode;
  /** For a button that shows only its icon. */
  label?: string;
  kind?: "primary" | "danger" | "quiet";
  submit?: boolean;
  pressed?: boolean;
  disabled?: boolean;
  busy?: boolean;
  children?: ComponentChildren;
}

export function Button(props: ButtonProps): VNode {
  const { onClick, icon, label, kind = "", submit, pressed, disabled, children } = props;
  const working = useSignal(false);
  const busy = props.busy || working.value;
  async function click(): Promise<void> {
    if (busy || !onClick) return;
    working.value = true;
    await attempt(onClick);
    working.value = false;
  }
  return (
    <button
      type={submit ? "submit" : "button"}
      class={`button ${kind} ${children ? "" : "icon-only"}`}
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      aria-busy={busy || undefined}
      disabled={disabled}
      onClick={click}
    >
      {icon && <Icon of={icon} />}
      {children}
    </button>
  );
}

interface FileButtonProps {
  onFiles(files: File[]): unknown;
  icon: IconNode;
  kind?: "primary";
  multiple?: boolean;
  children: string;
}

export function FileButton({ onFiles, icon, kind, multiple, children }: FileButtonProps): VNode {
  return (
    <label class={`button ${kind ?? ""}`}>
      <Icon of={icon} />
      {children}
      <input
        type="file"
        class="visually-hidden"
        multiple={multiple}
        onChange={({ currentTarget: input }) => {
          const files = [...(input.files ?? [])];
          // Otherwise choosing the same file again would go unnoticed.
          input.value = "";
          if (files.length > 0) attempt(() => onFiles(files));
        }}
      />
    </label>
  );
}

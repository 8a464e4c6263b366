import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { Dialog } from "./dialog.tsx";
import { Field } from "./fields.tsx";

interface TextDialogProps {
  title: string;
  label: string;
  value: string;
  multiline?: boolean;
  onSave(text: string): unknown;
  onClose(): void;
}

export function TextDialog({
  title,
  label,
  value,
  multiline,
  onSave,
  onClose,
}: TextDialogProps): VNode {
  const text = useSignal(value);
  const control = {
    value: text.value,
    onInput({ currentTarget }: { currentTarget: { value: string } }) {
      text.value = currentTarget.value;
    },
  };
  return (
    <Dialog title={title} action="Save" onSubmit={() => onSave(text.value)} onClose={onClose}>
      <Field label={label}>
        {multiline ? (
          <textarea rows={5} {...control} />
        ) : (
          <input type="text" required {...control} />
        )}
      </Field>
    </Dialog>
  );
}

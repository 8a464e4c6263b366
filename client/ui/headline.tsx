import type { VNode } from "preact";

const NUMBER_AND_UNIT = /(\b\d[\d,.]* [\w/]{1,10}\b)/;

/** An answer in a sentence, in which no number is parted from its unit. */
export function Headline({ text }: { text: string | null }): VNode {
  return (
    <p class="headline" role="status">
      {text
        ?.split(NUMBER_AND_UNIT)
        .map((piece, position) => (position % 2 ? <span key={position}>{piece}</span> : piece))}
    </p>
  );
}

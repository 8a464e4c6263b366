export type XmlAttributes = Readonly<Record<string, string | undefined>>;

export interface XmlListener {
  open(name: string, attributes: XmlAttributes, line: number): void;
  addText(text: string): void;
  /** True if the element was a record, of which more are likely to follow. */
  close(): boolean;
}

/** What a listener was told of a record, without its values. Lines count from the record's first. */
export type XmlStep =
  | { kind: "open"; name: string; keys: readonly string[]; line: number }
  | { kind: "fixed text"; text: string }
  | { kind: "text" | "close" };

/** Tells a listener of a like record, with the values of a match. */
export function replay(
  steps: readonly XmlStep[],
  values: RegExpExecArray,
  firstLine: number,
  listener: XmlListener,
): void {
  let used = 0;
  for (const step of steps) {
    if (step.kind === "open") {
      const attributes: Record<string, string> = {};
      for (const key of step.keys) attributes[key] = values[++used];
      listener.open(step.name, attributes, firstLine + step.line);
    } else if (step.kind === "close") listener.close();
    else listener.addText(step.kind === "fixed text" ? step.text : values[++used]);
  }
}

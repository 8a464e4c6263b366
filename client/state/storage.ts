/** Browser storage may be full or switched off. What is kept there then lasts until a reload. */
type Area = "localStorage" | "sessionStorage";

export function readStored<Value>(area: Area, name: string): Value | undefined {
  try {
    return JSON.parse(window[area].getItem(`cutplan.${name}`) ?? "null") ?? undefined;
  } catch {
    return undefined;
  }
}

/** Says whether it was stored. Undefined removes it. */
export function store(area: Area, name: string, value: unknown): boolean {
  try {
    if (value === undefined) window[area].removeItem(`cutplan.${name}`);
    else window[area].setItem(`cutplan.${name}`, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

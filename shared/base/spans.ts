/** Looks at `text.slice(start, end)` without making that string. */

export interface Spans {
  readonly text: string;
  readonly starts: readonly number[];
  readonly ends: readonly number[];
}

const EXACT_DIGITS = 15;
const POINT = 46;
const ZERO = 48;

/** The value of up to 15 plain digits, or else −1. Most numbers are such, and need no pattern. */
export function shortWholeNumber(text: string, start: number, end: number): number {
  if (start === end || end - start > EXACT_DIGITS) return -1;
  let whole = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    whole = 10 * whole + digit;
  }
  return whole;
}

/** The same with a point between the digits, or none. Its one division rounds as `Number` does. */
export function shortDecimal(text: string): number {
  if (text.length === 0 || text.length > EXACT_DIGITS) return -1;
  let whole = 0;
  let divisor = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) {
      whole = 10 * whole + digit;
      divisor *= 10;
    } else if (digit === POINT - ZERO && divisor === 0 && at > 0 && at < text.length - 1)
      divisor = 1;
    else return -1;
  }
  return divisor === 0 ? whole : whole / divisor;
}

export function standsAt(word: string, text: string, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let at = 0; at < word.length; at++) {
    if (word.charCodeAt(at) !== text.charCodeAt(start + at)) return false;
  }
  return true;
}

const EXACT_DIGITS = 15;
const ZERO = 48;

/** The value of up to 15 plain digits, or else −1. Most numbers are such, and need no pattern. */
export function shortWholeNumber(text: string): number {
  if (text.length === 0 || text.length > EXACT_DIGITS) return -1;
  let whole = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    whole = 10 * whole + digit;
  }
  return whole;
}

import { InvalidArgumentError } from "commander";

/** A solve's or a revision's number, or a count. */
export function parseSerial(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number, from 1 up.");
}

export const TASKS = ["minimum", "minimizers", "extreme-sets", "maximum"] as const;

export const METHODS = [
  "extreme-forest",
  "contraction",
  "ordering",
  "dual-horn",
  "rising-sets",
] as const;

export type Task = (typeof TASKS)[number];
export type Method = (typeof METHODS)[number];

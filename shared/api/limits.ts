import * as z from "zod";

export const limitsSchema = z.object({
  uploadMegabytes: z.number().positive().max(2000).default(256).describe("The largest upload"),
  queueLength: z.int().positive().default(100).describe("The most solves that may wait"),
  solveSeconds: z.number().positive().default(3600).describe("The longest that a solve may run"),
  workerMegabytes: z.int().min(32).default(4096).describe("The memory of each worker thread"),
});

export type Limits = z.output<typeof limitsSchema>;

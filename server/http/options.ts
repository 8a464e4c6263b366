import * as z from "zod";
import { limitsSchema } from "../../shared/api/limits.ts";

/** Flat and described, so that each is a flag of `cutplan serve` too. */
export const serverOptionsSchema = z.strictObject({
  db: z.string().min(1).optional().describe("The database. The default is in your data folder"),
  port: z.int().min(0).max(65_535).default(4280).describe("The port, or 0 for any free one"),
  host: z
    .string()
    .min(1)
    .default("127.0.0.1")
    .describe("The address. Beyond loopback it needs a token"),
  token: z
    .string()
    .regex(/^[!-~]+$/, "expected printable ASCII without spaces")
    .optional()
    .describe("The secret that callers must give. Prefer CUTPLAN_TOKEN, which others cannot list"),
  publicUrl: z
    .url({ protocol: /^https?$/ })
    .optional()
    .describe("Where browsers reach the server, if that is through a proxy. It needs a token"),
  threads: z.int().min(2).max(64).default(3).describe("How many solves run at once"),
  ...limitsSchema.shape,
  logLevel: z
    .enum(["silent", "error", "warn", "info"])
    .default("warn")
    .describe("What goes to standard error. With info, each request does"),
});

export type ServerOptions = z.input<typeof serverOptionsSchema>;
export type Settings = z.output<typeof serverOptionsSchema>;

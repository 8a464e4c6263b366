import * as z from "zod";
import { limitsSchema } from "./limits.ts";
import type { RouteTable } from "./route.ts";

const sessionSchema = z.object({
  tokenRequired: z.boolean(),
  signedIn: z.boolean().describe("Whether this caller may use the API"),
  limits: limitsSchema,
});

export const serverRoutes = {
  "GET /api/health": {
    name: "getHealth",
    summary: "Whether the server is up",
    reply: z.object({ status: z.literal("ok"), version: z.string() }),
    open: true,
  },
  "GET /api/openapi.json": {
    name: "getOpenApi",
    summary: "This API as an OpenAPI 3.1 document",
    reply: z.looseObject({ openapi: z.string() }),
  },
  "GET /api/session": {
    name: "getSession",
    summary: "Whether a sign-in is needed, and the server's limits",
    reply: sessionSchema,
    open: true,
  },
  "POST /api/session": {
    name: "signIn",
    summary: "Trade the token for a cookie",
    body: z.strictObject({ token: z.string() }),
    reply: sessionSchema,
    open: true,
  },
  "DELETE /api/session": {
    name: "signOut",
    summary: "Drop the cookie",
    open: true,
  },
} as const satisfies RouteTable;

import type * as z from "zod";

/** One route. Its validation, its OpenAPI entry and its row in the manual all come from here. */
export interface Route {
  /** The OpenAPI operation id. */
  readonly name: string;
  readonly summary: string;
  readonly query?: z.ZodObject;
  /** JSON, or the bytes of a file. */
  readonly body?: z.ZodType | "file";
  /** JSON, or a file to download. A route without one answers 204. */
  readonly reply?: z.ZodType | "file";
  /** Whether it answers 201. */
  readonly creates?: true;
  /** Whether it starts a solve, and answers 202 while that is unfinished. */
  readonly starts?: true;
  /** Whether it answers without the token. */
  readonly open?: true;
}

/** Routes by method and path: "GET /api/networks/:id". */
export type RouteTable = Record<`${"GET" | "POST" | "PATCH" | "DELETE"} /api/${string}`, Route>;

type Method = "get" | "post" | "patch" | "delete";

export function splitRouteKey(key: string): { method: Method; path: string } {
  const [method, path] = key.split(" ");
  return { method: method.toLowerCase() as Method, path };
}

import type * as z from "zod";
import { networkRoutes } from "./network-routes.ts";
import { serverRoutes } from "./server-routes.ts";
import { solveRoutes } from "./solve-routes.ts";

/** The whole HTTP API. */
export const routes = { ...networkRoutes, ...solveRoutes, ...serverRoutes };

type Routes = typeof routes;

export type RouteKey = keyof Routes;

type PathNames<Path> = Path extends `${string}:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | PathNames<Tail>
    : Rest
  : never;

/** The values that fill a route's path. */
export type RoutePath<Key extends RouteKey> = {
  [Name in PathNames<Key>]: Name extends "example" ? string : number;
};

/** A route's query, as a caller gives it. */
export type RouteQuery<Key extends RouteKey> = Routes[Key] extends { query: infer Schema }
  ? z.input<Schema>
  : undefined;

/** A route's JSON body, as a caller gives it, or "file". */
export type RouteBody<Key extends RouteKey> = Routes[Key] extends { body: infer Schema }
  ? Schema extends "file"
    ? "file"
    : z.input<Schema>
  : undefined;

/** A route's JSON reply, or "file". */
export type RouteReply<Key extends RouteKey> = Routes[Key] extends { reply: infer Schema }
  ? Schema extends "file"
    ? "file"
    : z.output<Schema>
  : undefined;

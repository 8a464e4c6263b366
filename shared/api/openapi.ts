import * as z from "zod";
import { paramsSchema } from "../analyses/parse-params.ts";
import { analysisNames, definitionOf } from "../analyses/registry.ts";
import { editsSchema } from "../network/edits-schema.ts";
import { problemSchema } from "./common.ts";
import { type JsonSchema, SchemaCollection } from "./openapi-schemas.ts";
import { type Route, splitRouteKey } from "./route.ts";
import { routes } from "./routes.ts";
import { solveRequestSchema } from "./solves.ts";

const FILE = { type: "string", contentMediaType: "application/octet-stream" };

/** The route table as an OpenAPI 3.1 document. */
export function openApiDocument(version: string) {
  const schemas = new SchemaCollection();
  schemas.define("Edits", editsSchema(undefined), "input");
  const paths: Record<string, Record<string, object>> = {};
  for (const [key, route] of Object.entries<Route>(routes)) {
    const { method, path } = splitRouteKey(key);
    const template = path.replace(/:(\w+)/g, "{$1}");
    paths[template] = { ...paths[template], [method]: operation(path, route, schemas) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Cutplan", version, license: { name: "MIT", identifier: "MIT" } },
    // The empty entry is a server on loopback that was given no token.
    security: [{ token: [] }, {}],
    paths,
    components: {
      schemas: schemas.named,
      securitySchemes: { token: { type: "http", scheme: "bearer" } },
    },
  };
}

function operation(path: string, route: Route, schemas: SchemaCollection): object {
  const problem = {
    "application/problem+json": { schema: schemas.convert(problemSchema, "output") },
  };
  return {
    operationId: route.name,
    summary: route.summary,
    security: route.open && [],
    parameters: [...pathParameters(path), ...queryParameters(route, schemas)],
    requestBody: route.body && { required: true, content: requestContent(route.body, schemas) },
    responses: {
      ...successes(route, schemas),
      default: { description: "An error", content: problem },
    },
  };
}

function pathParameters(path: string): object[] {
  return [...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
    name,
    in: "path",
    required: true,
    schema: name === "example" ? { type: "string" } : { type: "integer", minimum: 1 },
  }));
}

function queryParameters({ query }: Route, schemas: SchemaCollection): object[] {
  const { properties = {}, required = [] } = query ? schemas.convert(query, "input") : {};
  return Object.entries(properties).map(([name, property]) => {
    const { description, ...schema } = property as JsonSchema;
    return { name, in: "query", description, required: required.includes(name), schema };
  });
}

function requestContent(body: z.ZodType | "file", schemas: SchemaCollection): object {
  if (body !== "file") {
    const schema = body === solveRequestSchema ? solveRequestsByAnalysis() : body;
    return { "application/json": { schema: schemas.convert(schema, "input") } };
  }
  const form = { type: "object", properties: { file: FILE, nodes: FILE }, required: ["file"] };
  return { "application/octet-stream": { schema: FILE }, "multipart/form-data": { schema: form } };
}

/** The route leaves `params` open, as only the network's unit gives quantities their meaning. */
function solveRequestsByAnalysis(): z.ZodType {
  return z.union(
    analysisNames.map((name) =>
      solveRequestSchema
        .extend({ analysis: z.literal(name), params: paramsSchema(name).optional() })
        .meta({ title: name, description: definitionOf(name).summary }),
    ),
  );
}

function successes({ reply, creates, starts }: Route, schemas: SchemaCollection): object {
  if (!reply) return { 204: { description: "Done" } };
  if (reply === "file")
    return { 200: { description: "A file", content: { "*/*": { schema: FILE } } } };
  const content = { "application/json": { schema: schemas.convert(reply, "output") } };
  if (creates) return { 201: { description: "Created", content } };
  return {
    200: { description: "The answer", content },
    ...(starts && { 202: { description: "The solve is queued or running", content } }),
  };
}

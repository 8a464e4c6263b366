import * as z from "zod";

export type JsonSchema = z.core.JSONSchema.JSONSchema;

type Direction = "input" | "output";

/** Turns zod schemas into JSON Schema, and gathers the named ones as OpenAPI components. */
export class SchemaCollection {
  readonly named: Record<string, JsonSchema> = {};

  convert(schema: z.ZodType, io: Direction): JsonSchema {
    const { $schema: _, $defs = {}, ...root } = this.withComponentLinks(schema, io);
    Object.assign(this.named, $defs);
    return root;
  }

  define(name: string, schema: z.ZodType, io: Direction): void {
    this.named[name] = this.convert(schema, io);
  }

  private withComponentLinks(schema: z.ZodType, io: Direction): JsonSchema {
    const converted = z.toJSONSchema(schema, { io, unrepresentable: "any" });
    return JSON.parse(JSON.stringify(converted).replaceAll('"#/$defs/', '"#/components/schemas/'));
  }
}

// Rewrites the few forms of TypeScript that the kernels use and AssemblyScript lacks, or reads
// differently. Any other form fails to compile. Lines keep their numbers, for the error messages.

import MagicString from "magic-string";
import { type ESTree, parseSync, Visitor } from "rolldown/utils";

export function translate(path: string, source: string): string {
  const text = new MagicString(source);
  const textOf = ({ start, end }: ESTree.Span): string => source.slice(start, end);
  const replace = (node: ESTree.Span, by: string): void => {
    text.overwrite(node.start, node.end, by + textOf(node).replace(/[^\n]/g, ""));
  };
  const nameOf = (pattern: ESTree.Span): string => `whole${pattern.start}`;
  const fieldsOf = (pattern: ESTree.ObjectPattern): string =>
    pattern.properties
      .filter((field) => field.type === "Property")
      .map(({ key, value }) => `${textOf(value)} = ${nameOf(pattern)}.${textOf(key)}`)
      .join(", ");

  function unpackParameters({ params, body }: ESTree.Function): void {
    for (const pattern of params) {
      if (pattern.type !== "ObjectPattern" || !pattern.typeAnnotation || !body) continue;
      replace({ start: pattern.start, end: pattern.typeAnnotation.start }, nameOf(pattern));
      text.appendLeft(body.start + 1, `const ${fieldsOf(pattern)};`);
    }
  }

  new Visitor({
    ImportDeclaration(node) {
      replace(node, textOf(node).replace(/\btype\s|\.ts(?=")|\n/g, ""));
    },
    // An object literal then makes an instance.
    TSInterfaceDeclaration(node) {
      const fields = node.body.body.map((field) => textOf(field).replace("readonly ", ""));
      replace(node, `class ${node.id.name} { ${fields.join(" ")} }`);
    },
    VariableDeclarator({ id, end }) {
      if (id.type !== "ObjectPattern") return;
      replace(id, nameOf(id));
      text.appendLeft(end, `, ${fieldsOf(id)}`);
    },
    FunctionDeclaration: unpackParameters,
    FunctionExpression: unpackParameters,
    // Two integers would give a quotient that is cut short, and a power that wraps.
    BinaryExpression({ operator, left, right }) {
      if (operator !== "/" && operator !== "**") return;
      for (const { start, end } of [left, right]) {
        text.appendRight(start, "f64(").prependLeft(end, ")");
      }
    },
  }).visit(parseSync(path, source).program);
  // TypeScript has no such decorators, so they end the comment before a function.
  return text.toString().replace(/(@(?:inline|operator).*?) ?\*\//g, "*/ $1");
}

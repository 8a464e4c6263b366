// A typed array keeps the address of its elements in memory, and engines fetch it anew for each
// access, as any store might have changed it. So a parameter or constant `x` that a loop indexes
// gets a twin `x$` with that address, which saves a tenth of a kernel's time.

import MagicString from "magic-string";
import { type ESTree, parseSync, Visitor } from "rolldown/utils";

interface Binding {
  /** Where its twin is to be declared. */
  readonly end: number;
  hasTwin: boolean;
}

export function hoistAddresses(path: string, source: string): string {
  const text = new MagicString(source);
  const bindings = new Map<string, Binding>();
  let loopDepth = 0;

  function bind(pattern: ESTree.Node, end: number): void {
    for (const name of namesIn(pattern)) bindings.set(name, { end, hasTwin: false });
  }

  function enterFunction({ params, body }: ESTree.Function): void {
    bindings.clear();
    if (body) for (const param of params) bind(param, body.start + 1);
  }

  new Visitor({
    FunctionDeclaration: enterFunction,
    FunctionExpression: enterFunction,
    ForStatement: () => void loopDepth++,
    WhileStatement: () => void loopDepth++,
    "ForStatement:exit": () => void loopDepth--,
    "WhileStatement:exit": () => void loopDepth--,
    VariableDeclaration({ kind, declarations, end }) {
      for (const { id } of declarations) {
        if (kind === "const") bind(id, end);
        else for (const name of namesIn(id)) bindings.delete(name);
      }
    },
    AssignmentExpression({ left }) {
      if (left.type === "Identifier" && bindings.has(left.name)) {
        throw new Error(
          `${path} assigns to the parameter ${left.name}, which kernels must not do.`,
        );
      }
    },
    MemberExpression({ object, computed }) {
      if (loopDepth === 0 || !computed || object.type !== "Identifier") return;
      const binding = bindings.get(object.name);
      if (!binding) return;
      text.appendLeft(object.end, "$");
      if (binding.hasTwin) return;
      binding.hasTwin = true;
      text.appendLeft(binding.end, `const ${object.name}$ = elementsOf(${object.name});`);
    },
  }).visit(parseSync(path, source).program);
  return text.toString();
}

function namesIn(pattern: ESTree.Node): string[] {
  if (pattern.type === "ObjectPattern") return pattern.properties.flatMap(namesIn);
  if (pattern.type === "Property") return namesIn(pattern.value);
  return pattern.type === "Identifier" ? [pattern.name] : [];
}

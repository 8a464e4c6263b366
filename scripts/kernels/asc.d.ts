// The part of AssemblyScript's compiler that compile.ts calls. The package's own declarations
// would replace Node's globals with AssemblyScript's.

import type binaryen from "assemblyscript/binaryen";

interface Host {
  readonly transforms: { afterCompile(module: binaryen.Module): void }[];
  readonly stderr: NodeJS.WritableStream;
  readFile(name: string): string | null;
  writeFile(name: string, contents: Uint8Array): void;
}

export function main(args: string[], host: Host): Promise<{ error: Error | null }>;

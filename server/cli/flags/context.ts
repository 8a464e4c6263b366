import type { Network } from "../../../shared/network/model.ts";

/** What the network has to say about how a flag's text is read. */
export interface Context {
  /** Whether a text names a part of the network. Such a text is taken whole, whatever it holds. */
  isName(text: string): boolean;
  readonly unit?: string;
}

/** Only with one of these could a name be taken for something else. */
const SYNTAX = /[,:]|^[@[{\s]|\s$/;

export function contextOf(network?: Network): Context {
  let names: Set<string | undefined> | undefined;
  return {
    unit: network?.unit,
    isName(text) {
      if (!network || !SYNTAX.test(text)) return false;
      const { nodes, links } = network;
      names ??= new Set(
        [nodes.id, nodes.name, links.id, links.groups.flat()].flatMap((column) =>
          column.filter((name) => name !== undefined && SYNTAX.test(name)),
        ),
      );
      return names.has(text);
    },
  };
}

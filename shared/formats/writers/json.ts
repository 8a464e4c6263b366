import { linkRecord, nodeRecord } from "../../network/document.ts";
import { linkCount, type Network, nodeCount } from "../../network/model.ts";
import { networkExtras } from "./export-columns.ts";

/** The `NetworkDocument`, one record on each line. It is node-link data to NetworkX and d3. */
export function* writeJson(network: Network): Generator<string> {
  yield "{\n";
  for (const [key, value] of Object.entries(networkExtras(network, [], []))) {
    if (value !== undefined) yield `  "${key}": ${JSON.stringify(value)},\n`;
  }
  yield* jsonList("nodes", nodeCount(network), (node) => nodeRecord(network, node));
  yield ",\n";
  yield* jsonList("links", linkCount(network), (link) => linkRecord(network, link));
  yield "\n}\n";
}

export function* jsonList(
  key: string,
  count: number,
  item: (index: number) => object,
): Generator<string> {
  yield `  "${key}": [`;
  for (let index = 0; index < count; index++) {
    yield `${index > 0 ? "," : ""}\n    ${JSON.stringify(item(index))}`;
  }
  yield "\n  ]";
}

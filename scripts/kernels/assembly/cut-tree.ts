import { cutTree } from "../../../shared/cuts/tree/cut-tree";
import { give, progress, startRun } from "./host";

export function run(nodeCount: i32, edgeCount: i32): void {
  const { parent, value } = cutTree(startRun(nodeCount, edgeCount).whole(), progress);
  give(parent);
  give(value);
}

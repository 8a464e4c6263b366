import { minimumCutOfBlocks } from "../../../shared/cuts/minimum/minimum-cut";
import { give, progress, startRun } from "./host";

export function run(nodeCount: i32, edgeCount: i32): void {
  const { value, side, edges } = minimumCutOfBlocks(startRun(nodeCount, edgeCount), progress);
  give(new Float64Array(1).fill(value));
  give(side);
  const positions = new Int32Array(edges.length);
  positions.set(edges);
  give(positions);
}

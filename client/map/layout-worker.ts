import type { Neighbours } from "../../shared/layout/hops.ts";
import { layOutPieces } from "../../shared/layout/pieces.ts";

addEventListener("message", ({ data }: MessageEvent<Neighbours>) => {
  postMessage(layOutPieces(data));
});

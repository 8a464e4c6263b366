/** Where sources stand or may go. */
export interface Sites {
  /** The price of a new source at each node; `Infinity` where none may go. */
  readonly cost: Float64Array;
  /** 1 where a source stands already. */
  readonly existing: Uint8Array;
}

/** A set of nodes that must hold a source, since its cut is below the demand of its `node`. */
export interface Region {
  readonly nodes: Int32Array;
  readonly node: number;
  /** The weight that crosses its border. */
  readonly cut: number;
}

/** A region in which `source` is the only source. */
export interface ServedRegion extends Region {
  readonly source: number;
  /** The other allowed sites that could each take the source's place. */
  readonly substitutes: readonly number[];
}

export interface SourcePlan {
  readonly sources: readonly number[];
  readonly regions: readonly ServedRegion[];
  /** Set by a search. Without it the regions are disjoint, and prove the plan least. */
  readonly lowerBound?: number;
  /** Whether some regions or substitutes were left out, for lack of time or room. */
  readonly isAbridged?: boolean;
}

/** Disjoint regions that need a source and have no allowed site. */
export interface Unservable {
  readonly unservable: readonly Region[];
}

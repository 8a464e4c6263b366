/** What SNDlib's two formats have in common. Numbers are still text. */
export interface SndlibInstance {
  nodes: { id: string; line: number; x?: string; y?: string }[];
  links: SndlibLink[];
  demands: number;
  /** Such as "MBITPERSEC". */
  unit?: string;
  /** Only the XML format says. */
  geographic?: boolean;
}

export interface SndlibLink {
  id: string;
  line: number;
  source: string;
  target: string;
  /** The capacity that is there already. */
  installed: string;
  costs: { installedCost?: string; routingCost?: string; setupCost?: string };
  /** What can be bought. */
  modules: { capacity: string; cost: string }[];
}

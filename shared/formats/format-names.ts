import type { ReadFormat } from "./options.ts";

export const FORMAT_NAMES: Record<ReadFormat, string> = {
  csv: "CSV",
  tsv: "TSV",
  xlsx: "Excel",
  "edge-list": "edge list",
  gml: "GML",
  graphml: "GraphML",
  gexf: "GEXF",
  json: "JSON",
  metis: "METIS",
  dimacs: "DIMACS",
  pace: "PACE",
  matpower: "MATPOWER",
  epanet: "EPANET",
  sndlib: "SNDlib",
};

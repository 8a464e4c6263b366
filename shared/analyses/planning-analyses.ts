import { sources } from "./planning/sources.ts";

/** The analyses that plan sources and links, by the name of their command. */
export const planningAnalyses = { sources };

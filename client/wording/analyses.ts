import type { AnalysisName } from "../../shared/analyses/registry.ts";

interface Wording {
  /** In a planner's words. */
  title: string;
  /** In a mathematician's. */
  term: string;
  question: string;
}

export const ANALYSES: Record<AnalysisName, Wording> = {
  "min-cut": {
    title: "Weakest cut",
    term: "Minimum cut",
    question: "Where does it break first?",
  },
  "all-min-cuts": {
    title: "All weakest cuts",
    term: "All minimum cuts",
    question: "Where else is it just as weak?",
  },
  "cut-tree": {
    title: "Cut tree",
    term: "Gomory–Hu tree",
    question: "How weak is it between any two nodes?",
  },
  "extreme-sets": {
    title: "Weak regions",
    term: "Extreme sets",
    question: "Which regions hang by a thread?",
  },
  connectivity: {
    title: "Tiers",
    term: "k-edge-connected components",
    question: "Which parts hold together best?",
  },
  "set-function": {
    title: "Set functions",
    term: "Posimodular optimization",
    question: "Which region can draw on the least?",
  },
  failures: {
    title: "Failures",
    term: "Single-failure analysis",
    question: "Which failure hurts most?",
  },
  sources: {
    title: "Source plan",
    term: "Source location",
    question: "Where must the sources go?",
  },
  "check-sources": {
    title: "Plan check",
    term: "Source feasibility",
    question: "Are my own sources enough?",
  },
  "source-curve": {
    title: "Cost curve",
    term: "Parametric source location",
    question: "What does each demand cost?",
  },
  augment: {
    title: "New links",
    term: "Edge-connectivity augmentation",
    question: "Which links should I add?",
  },
};

export function isAnalysis(name: string): name is AnalysisName {
  return Object.hasOwn(ANALYSES, name);
}

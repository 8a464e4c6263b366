import type { Outcome } from "../analyses/registry.ts";
import type { Network } from "../network/model.ts";
import { compareAnswers } from "./compare-answers.ts";
import { compareNetworks, matchNetworks } from "./compare-networks.ts";
import type { Changes } from "./schemas.ts";
import { changedFields } from "./table-changes.ts";

export interface ComparedSolve {
  readonly network: Network;
  /** As they were given. */
  readonly params: object;
  readonly outcome?: Outcome;
}

/** What changed in the network, the parameters and the answer from one solve to another. */
export function compareSolves(before: ComparedSolve, after: ComparedSolve): Changes {
  const matches = matchNetworks(before.network, after.network);
  const [then, now] = [before, after].map(
    ({ network, outcome }) => outcome && { network, outcome },
  );
  // Outcomes have "10G" and 1e10 alike, and show a default that changed with the network.
  const paramsOf = ({ params, outcome }: ComparedSolve) =>
    new Map(Object.entries(then && now && outcome ? outcome.params : params));
  return {
    network: compareNetworks(before.network, after.network, matches),
    params: changedFields(paramsOf(before), paramsOf(after)),
    answer: then && now ? compareAnswers(then, now, matches) : null,
  };
}

"""Usage: python.py igraph|networkx min-cut|cut-tree FILE. Reads and prints as lemon.cc does."""

import collections
import json
import resource
import sys
import time


def with_igraph(capacities):
    import igraph

    graph = igraph.Graph(edges=list(capacities))
    amounts = list(capacities.values())
    return {
        "min-cut": lambda: [graph.mincut_value(capacity=amounts)],
        "cut-tree": lambda: graph.gomory_hu_tree(capacity=amounts).es["flow"],
    }


def with_networkx(capacities):
    import networkx

    graph = networkx.Graph()
    graph.add_weighted_edges_from((*ends, amount) for ends, amount in capacities.items())

    def cut_tree():
        tree = networkx.gomory_hu_tree(graph, capacity="weight")
        return [value for _, _, value in tree.edges(data="weight")]

    return {"min-cut": lambda: [networkx.stoer_wagner(graph)[0]], "cut-tree": cut_tree}


library, analysis, path = sys.argv[1:]
# NetworkX takes no parallel links, so both get them added up.
capacities = collections.Counter()
with open(path) as lines:
    for line in lines:
        source, target, amount = map(int, line.split())
        capacities[min(source, target), max(source, target)] += amount

solve = {"igraph": with_igraph, "networkx": with_networkx}[library](capacities)[analysis]
start = time.perf_counter()
values = solve()
solve_ms = 1000 * (time.perf_counter() - start)
peak_kb = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(json.dumps({"solveMs": solve_ms, "peakKb": peak_kb, "values": values}))

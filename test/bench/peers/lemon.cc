// Usage: lemon min-cut|cut-tree FILE, where FILE has lines "source target capacity" on nodes 0…n−1.
// Prints { solveMs, peakKb, values }: the minimum cut, or the tree's edge values.
#include <lemon/gomory_hu.h>
#include <lemon/nagamochi_ibaraki.h>
#include <lemon/smart_graph.h>
#include <sys/resource.h>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using lemon::SmartGraph;
using Capacity = SmartGraph::EdgeMap<std::int64_t>;
using Values = std::vector<std::int64_t>;

Values minimumCut(const SmartGraph& graph, const Capacity& capacity) {
  lemon::NagamochiIbaraki<SmartGraph, Capacity> search(graph, capacity);
  search.run();
  return {search.minCutValue()};
}

Values cutTree(const SmartGraph& graph, const Capacity& capacity) {
  lemon::GomoryHu<SmartGraph, Capacity> tree(graph, capacity);
  tree.run();
  Values values;
  for (SmartGraph::NodeIt node(graph); node != lemon::INVALID; ++node) {
    if (tree.predNode(node) != lemon::INVALID) values.push_back(tree.predValue(node));
  }
  return values;
}

int main(int, char** arguments) {
  SmartGraph graph;
  Capacity capacity(graph);
  const auto node = [&graph](int id) {
    while (graph.maxNodeId() < id) graph.addNode();
    return graph.nodeFromId(id);
  };
  std::ifstream file(arguments[2]);
  int source, target;
  std::int64_t amount;
  while (file >> source >> target >> amount) {
    const auto edge = graph.addEdge(node(source), node(target));
    capacity[edge] = amount;
  }

  const auto solve = std::string(arguments[1]) == "min-cut" ? minimumCut : cutTree;
  const auto start = std::chrono::steady_clock::now();
  const Values values = solve(graph, capacity);
  const std::chrono::duration<double, std::milli> took = std::chrono::steady_clock::now() - start;

  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  std::cout << "{\"solveMs\":" << took.count() << ",\"peakKb\":" << usage.ru_maxrss << ",\"values\":[";
  for (std::size_t index = 0; index < values.size(); index++) {
    std::cout << (index ? "," : "") << values[index];
  }
  std::cout << "]}\n";
}

// Times LEMON's MaxWeightedMatching on a file of 64-bit integers: n, m, then u, v and weight for each edge.
// With a second argument, it times MaxWeightedPerfectMatching instead.

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <cstdlib>

#include "harness.h"

using Graph = lemon::SmartGraph;
using Weights = Graph::EdgeMap<long long>;

static long long heaviest(const Graph& graph, const Weights& weights) {
  lemon::MaxWeightedMatching<Graph, Weights> matching(graph, weights);
  matching.run();
  return matching.matchingWeight();
}

static long long heaviest_perfect(const Graph& graph, const Weights& weights) {
  lemon::MaxWeightedPerfectMatching<Graph, Weights> matching(graph, weights);
  if (!matching.run()) {
    std::puts("\"there is no perfect matching\"");
    std::exit(0);
  }
  return matching.matchingWeight();
}

int main(int argc, char** argv) {
  if (argc < 2) return 2;
  std::ifstream file(argv[1], std::ios::binary);
  Graph graph;
  Weights weights(graph);
  for (auto players = next(file); players > 0; --players) graph.addNode();
  for (auto edges = next(file); edges > 0; --edges) {
    auto u = Graph::nodeFromId(next(file));
    auto v = Graph::nodeFromId(next(file));
    auto edge = graph.addEdge(u, v);
    weights[edge] = next(file);
  }
  if (!file) return 2;
  measure([&] { return argc > 2 ? heaviest_perfect(graph, weights) : heaviest(graph, weights); });
}

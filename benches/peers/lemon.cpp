// Times LEMON's MaxWeightedMatching on a file of 64-bit integers: n, m, then u, v and weight for each edge.
// With a second argument, it times MaxWeightedPerfectMatching instead.
// Prints the value, the least time of a few runs, and the peak memory, as JSON.

#include <lemon/matching.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <string>

// Unlike getrusage, this does not count the process that started this one.
static double peak_megabytes() {
  std::ifstream status("/proc/self/status");
  double kibibytes = 0;
  for (std::string word; status >> word;) {
    if (word == "VmHWM:") status >> kibibytes;
  }
  return kibibytes * 1024 / 1e6;
}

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
  auto next = [&file] {
    std::int64_t number = 0;
    file.read(reinterpret_cast<char*>(&number), sizeof number);
    return number;
  };
  Graph graph;
  Weights weights(graph);
  for (auto players = next(); players > 0; --players) graph.addNode();
  for (auto edges = next(); edges > 0; --edges) {
    auto u = Graph::nodeFromId(next());
    auto v = Graph::nodeFromId(next());
    auto edge = graph.addEdge(u, v);
    weights[edge] = next();
  }
  if (!file) return 2;

  long long value = 0;
  double least = 1e300, total = 0;
  for (int run = 0; run < 5 && total < 2; ++run) {
    auto start = std::chrono::steady_clock::now();
    value = argc > 2 ? heaviest_perfect(graph, weights) : heaviest(graph, weights);
    double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    least = std::min(least, seconds);
    total += seconds;
  }
  std::printf("{\"value\": \"%lld\", \"seconds\": %.9f, \"megabytes\": %.1f}\n", value, least, peak_megabytes());
}

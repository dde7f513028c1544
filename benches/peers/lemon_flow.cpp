// Times LEMON's NetworkSimplex or CostScaling, as the second argument says, on a file of 64-bit integers: n, m, each node's
// supply, then tail, head, cost and capacity for each arc. A capacity of 0 is no limit, and node 0 makes up the balance.

#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <cstdlib>
#include <limits>

#include "harness.h"

using Digraph = lemon::SmartDigraph;

struct Instance {
  Digraph digraph;
  Digraph::NodeMap<long long> supply{digraph};
  Digraph::ArcMap<long long> cost{digraph}, capacity{digraph};
};

template <class Solver>
static long long cheapest(const Instance& instance) {
  Solver solver(instance.digraph);
  solver.supplyMap(instance.supply).costMap(instance.cost).upperMap(instance.capacity);
  if (solver.run() != Solver::OPTIMAL) std::exit(1);
  return solver.totalCost();
}

int main(int argc, char** argv) {
  if (argc < 3) return 2;
  std::ifstream file(argv[1], std::ios::binary);
  Instance instance;
  auto nodes = next(file), arcs = next(file);
  long long balance = 0;
  for (; nodes > 0; --nodes) {
    auto node = instance.digraph.addNode();
    balance += instance.supply[node] = next(file);
  }
  instance.supply[Digraph::nodeFromId(0)] -= balance;
  for (; arcs > 0; --arcs) {
    auto tail = Digraph::nodeFromId(next(file));
    auto arc = instance.digraph.addArc(tail, Digraph::nodeFromId(next(file)));
    instance.cost[arc] = next(file);
    auto capacity = next(file);
    instance.capacity[arc] = capacity > 0 ? capacity : std::numeric_limits<long long>::max();
  }
  if (!file) return 2;
  auto solve = std::string(argv[2]) == "NetworkSimplex" ? cheapest<lemon::NetworkSimplex<Digraph, long long>>
                                                        : cheapest<lemon::CostScaling<Digraph, long long>>;
  measure([&] { return solve(instance); });
}

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "bound/exact_trees.hpp"
#include "bound/quick_trees.hpp"
#include "harness/deadlines.hpp"
#include "harness/instances.hpp"
#include "support/random.hpp"

namespace meguri::internal::test {
namespace {

/// The minimum 1-tree by its definition: Kruskal's algorithm on all pairs.
struct PlainOneTree {
  WeightSum bound = 0;
  std::vector<int> excess;

  PlainOneTree(const BoundGraph& graph, const std::vector<Weight>& penalties)
      : excess(graph.size(), -2) {
    const auto weight = [&](Edge e) {
      return graph.length(e.a, e.b) * graph.scale() + penalties[e.a] + penalties[e.b];
    };
    std::vector<Edge> pairs;
    for (City a = 0; a < graph.size(); ++a) {
      for (City b = 0; b < a; ++b) {
        if (graph.open_links(a) > 0 && graph.open_links(b) > 0 && !graph.instance().is_fixed(a, b))
          pairs.push_back({a, b});
      }
    }
    std::ranges::sort(pairs, {}, weight);
    pairs.insert(pairs.begin(), graph.fixed_edges().begin(), graph.fixed_edges().end());
    DisjointSets sets(graph.size());
    for (const Edge& edge : pairs) {
      const bool is_at_root = edge.a == graph.root() || edge.b == graph.root();
      if (is_at_root ? excess[graph.root()] == 0 : !sets.unite(edge.a, edge.b)) continue;
      bound += weight(edge);
      ++excess[edge.a];
      ++excess[edge.b];
    }
    for (const Weight penalty : penalties) bound -= 2 * penalty;
  }
};

std::vector<Weight> random_penalties(const BoundGraph& graph, double part_of_edge, Random& random) {
  std::vector<Weight> penalties;
  for (City node = 0; node < graph.size(); ++node) {
    const auto edge = static_cast<double>(graph.length(1, 2) * graph.scale());
    penalties.push_back(static_cast<Weight>(part_of_edge * edge * (random.unit() - 0.5)));
  }
  return penalties;
}

std::vector<NamedInstance> instances_of_every_metric(City cities, Seed seed) {
  std::vector<NamedInstance> instances = awkward_instances(cities, seed);
  Random random(seed);
  for (int number = 0; number <= static_cast<int>(Metric::globe); ++number) {
    const auto metric = static_cast<Metric>(number);
    if (metric == Metric::matrix) continue;
    std::vector<Point> points(cities);
    for (Point& point : points)
      point = embed(metric, {180 * random.unit() - 90, 360 * random.unit(), 5 * random.unit()});
    instances.push_back({"metric " + std::to_string(number), {metric, points}});
  }
  SearchInstance path = uniform_instance(cities - 1, seed);
  path.add_open_end(7);
  instances.push_back({"path", path});
  path.fix({path.open_end(), 5});
  instances.push_back({"path from a start", path});
  return instances;
}

TEST(ExactTrees, FindTheMinimumOverAllPairsFromNoGuess) {
  Random random(1);
  const Crew crew;
  for (const auto& [name, instance] : instances_of_every_metric(120, 1)) {
    const BoundGraph graph(instance);
    ExactTrees trees(graph, crew, {0, graph.size()});
    const std::vector<Weight> reach(graph.size());
    for (const double part_of_edge : {0.0, 0.1, 2.0}) {
      const std::vector<Weight> penalties = random_penalties(graph, part_of_edge, random);
      const Proof proof = trees.prove_by_tree(penalties, graph.fixed_edges(), reach, Deadline());
      EXPECT_TRUE(proof.bound == PlainOneTree(graph, penalties).bound) << name;
    }
  }
}

TEST(ExactTrees, NeverExceedTheMinimumWhenCutShort) {
  Random random(2);
  const Crew crew;
  const SearchInstance instance = uniform_instance(400, 2);
  const BoundGraph graph(instance);
  const std::vector<Weight> penalties = random_penalties(graph, 0.1, random);
  const std::vector<Weight> reach(graph.size());
  const WeightSum minimum = PlainOneTree(graph, penalties).bound;
  std::vector<Edge> poor_guess;
  for (City node = 1; node < graph.size(); ++node) poor_guess.push_back({node - 1, node});
  ExactTrees trees(graph, crew, {0, graph.size()});
  int early_bounds = 0;
  expect_heeds_deadline(5, [&](const Deadline& deadline) {
    const Proof proof = trees.prove_by_tree(penalties, poor_guess, reach, deadline);
    EXPECT_TRUE(proof.is_cut_short ? proof.bound <= minimum : proof.bound == minimum);
    early_bounds += proof.is_cut_short && proof.bound ? 1 : 0;
  });
  EXPECT_GT(early_bounds, 0);
}

TEST(QuickTrees, AreTheSameInAnyNumberOfParts) {
  Random random(3);
  const Crew crew;
  for (const SearchInstance& instance : tieless_instances(3)) {
    const BoundGraph graph(instance);
    const std::vector<Weight> penalties = random_penalties(graph, 0.2, random);
    std::vector<double> in_lengths;
    in_lengths.reserve(penalties.size());
    for (const Weight penalty : penalties)
      in_lengths.push_back(static_cast<double>(penalty) / static_cast<double>(graph.scale()));
    const Proof proof =
        ExactTrees(graph, crew, {0, graph.size()})
            .prove_by_tree(penalties, {}, std::vector<Weight>(graph.size(), 1), Deadline());
    for (const int parts : {1, 2, 7}) {
      const Deadline never;
      QuickTrees trees(graph, crew, parts, never);
      trees.renew(proof.near_edges);
      EXPECT_EQ(trees.excess_degrees(in_lengths), PlainOneTree(graph, penalties).excess) << parts;
    }
  }
}

}  // namespace
}  // namespace meguri::internal::test

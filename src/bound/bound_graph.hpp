#pragma once

#include <span>
#include <vector>

#include "model/search_instance.hpp"

namespace meguri::internal {

/// A length times the graph's `scale`, plus the penalties of the edge's ends.
using Weight = std::int64_t;
/// A sum of weights.
__extension__ using WeightSum = __int128;

/// No penalty and no scaled length is further from 0 than this.
inline constexpr Weight largest_penalty = Weight{1} << 59;
/// Heavier than any edge. Fixed edges count as its negative, which puts them into every tree.
inline constexpr Weight beyond_weights = 4 * largest_penalty;

struct WeightedEdge {
  Weight weight = 0;
  City a = no_city;
  City b = no_city;
};

/// The undirected graph whose 1-trees bound the tours of an instance. A 1-tree is a spanning tree
/// of all nodes but the root, and two edges of the root.
///
/// The nodes of a symmetric instance are its cities. A directed instance has two nodes for city c,
/// joined by a fixed edge: arcs leave from node 2c and arrive at node 2c + 1 (Jonker and Volgenant,
/// "Transforming asymmetric into symmetric traveling salesman problems").
///
/// Only one thread may use a graph.
class BoundGraph {
 public:
  /// The instance must outlive the graph, and have at least three cities. If its distances are
  /// estimated, the graph has an edge for every pair, no longer than the pair can be.
  explicit BoundGraph(const SearchInstance& instance);

  const SearchInstance& instance() const { return instance_; }
  /// The number of nodes for each city.
  int sides() const { return sides_; }
  City size() const { return instance_.size() * sides_; }
  /// The open end if there is one, since its point means nothing.
  City root() const { return std::max(0, instance_.open_end()); }
  /// A power of two, so that penalties can be finer than a unit of length.
  Weight scale() const { return scale_; }
  /// The least whole length of a tour whose scaled length is at least `sum`.
  Length least_length_from(WeightSum sum) const;
  /// No allowed edge of the instance is shorter.
  Length least_length() const { return least_length_; }

  /// The length of an edge that is allowed or fixed.
  Length length(City a, City b) const {
    if (sides_ == 2 && a / 2 == b / 2) return 0;
    const Length listed = listed_length(a, b);
    return has_horizons() ? std::min(listed, horizons_[a] + horizons_[b]) : listed;
  }
  /// Whether there are pairs that the instance does not list, and that are not forbidden.
  bool has_horizons() const { return !horizons_.empty(); }
  /// Such a pair's length is the sum of its nodes' horizons.
  Length horizon(City node) const { return horizons_[node]; }
  /// In a directed graph, edges join a node of side 0 to one of side 1.
  int side(City node) const { return node & (sides_ - 1); }
  /// Whether a graph with horizons has an edge from `node` to a free node that is not fixed.
  bool may_join(City node, City other) const {
    return other != node && is_free(other) && !has_link(fixed_links(node), other) &&
           side(other) == side(node + 1);
  }
  Links fixed_links(City node) const {
    return sides_ == 2 ? Links{node ^ 1, no_city} : instance_.fixed_links(node);
  }
  /// Whether the spanning tree has a choice of edges at this node.
  bool is_free(City node) const { return node != root() && fixed_links(node)[1] == no_city; }
  /// How many of the node's two edges in a tour are not fixed.
  int open_links(City node) const;
  /// All fixed edges, the root's too.
  const std::vector<Edge>& fixed_edges() const { return fixed_edges_; }

  /// Calls `visit(other, length)` for each allowed edge from `node` to a free node, unless that
  /// edge is fixed. This takes time for each node of the graph, unless the graph is sparse.
  template <class Visit>
  void for_each_edge(City node, Visit visit) const {
    if (!has_horizons()) return for_each_listed_edge(node, visit);
    for (City other = 0; other < size(); ++other) {
      if (may_join(node, other)) visit(other, length(node, other));
    }
  }

  /// The same for the edges that the instance lists, with the lengths that it lists.
  template <class Visit>
  void for_each_listed_edge(City node, Visit visit) const {
    if (sides_ == 1) {
      instance_.for_each_edge(node, [&](City other, Length length) {
        if (is_free(other) && !instance_.is_fixed(node, other)) visit(other, length);
      });
    } else if (node % 2 == 0) {
      instance_.for_each_edge(node / 2, [&](City to, Length length) { visit(2 * to + 1, length); });
    } else {
      for_each_arc_into(node / 2, [&](City from, Length length) {
        if (2 * from != root()) visit(2 * from, length);
      });
    }
  }

 private:
  template <class Visit>
  void for_each_arc_into(City to, Visit visit) const {
    if (instance_.is_sparse()) return reversed_.for_each_edge(to, visit);
    const std::span<const Length> lengths = column(to);
    for (City from = 0; from < count(lengths); ++from) {
      if (lengths[from] != instance_.forbidden_length() && from != to) visit(from, lengths[from]);
    }
  }

  /// Of a directed matrix. It is valid until the next call, and quickest for rising cities.
  std::span<const Length> column(City to) const;

  Length listed_length(City a, City b) const {
    if (sides_ == 1) return instance_.distance(a, b);
    return a % 2 == 0 ? instance_.distance(a / 2, b / 2) : instance_.distance(b / 2, a / 2);
  }

  const SearchInstance& instance_;
  int sides_;
  SearchInstance reversed_;  // Of a directed graph: the same with every arc turned round.
  // Of a directed matrix, only a few columns are turned round at a time, since a whole copy on each
  // rank might not fit the node.
  mutable std::vector<Length> strip_;
  mutable Slice in_strip_{0, 0};
  std::vector<Edge> fixed_edges_;
  std::vector<Length> horizons_;
  Weight scale_ = 1;
  Length least_length_ = 0;
};

}  // namespace meguri::internal

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/types.hpp"

namespace meguri::internal {

using EdgeIndex = std::int32_t;

/// Minimum spanning trees of one connected graph under changing weights, by Borůvka's method,
/// whose passes over the edges need no sorting and hardly a branch.
class SpanningTrees {
 public:
  /// The edges must outlive this.
  SpanningTrees(City cities, std::span<const Edge> edges);

  /// The tree's edges, valid until the next call.
  std::span<const EdgeIndex> find(std::span<const float> weights);

 private:
  using Component = std::int32_t;

  struct Arc {
    Component a;
    Component b;
    std::uint32_t rank;
    EdgeIndex edge;
  };

  void choose_lightest_arcs();
  void merge_components();
  void drop_inner_arcs();

  City cities_;
  std::span<const Edge> edges_;
  std::vector<Arc> arcs_;
  EdgeIndex live_arcs_ = 0;
  Component components_ = 0;
  std::vector<std::uint64_t> lightest_;  // A rank above an index into `arcs_`.
  std::vector<Component> parent_;
  std::vector<Component> merged_;
  std::vector<EdgeIndex> tree_;
  EdgeIndex tree_size_ = 0;
};

}  // namespace meguri::internal

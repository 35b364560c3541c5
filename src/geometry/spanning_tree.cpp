#include "geometry/spanning_tree.hpp"

#include <algorithm>
#include <bit>
#include <limits>

namespace meguri::internal {
namespace {

/// Maps a weight to an unsigned integer with the same sort order.
std::uint32_t key_of(float weight) {
  const auto bits = std::bit_cast<std::int32_t>(weight);
  return static_cast<std::uint32_t>(bits ^ (bits >> 31 | std::numeric_limits<std::int32_t>::min()));
}

constexpr std::uint64_t no_arc = std::numeric_limits<std::uint64_t>::max();

void offer_arc(std::uint64_t* lightest, std::int32_t a, std::int32_t b, std::uint64_t key) {
  lightest[a] = std::min(lightest[a], key);
  lightest[b] = std::min(lightest[b], key);
}

}  // namespace

SpanningTrees::SpanningTrees(City cities, std::span<const Edge> edges)
    : cities_(cities),
      edges_(edges),
      arcs_(edges.size()),
      lightest_(cities),
      parent_(cities),
      merged_(cities),
      tree_(cities) {}

std::span<const EdgeIndex> SpanningTrees::find(std::span<const float> weights) {
  live_arcs_ = count(edges_);
  components_ = cities_;
  tree_size_ = 0;
  std::ranges::fill(lightest_, no_arc);
  std::uint64_t* const lightest = lightest_.data();
  const EdgeIndex edges = live_arcs_;
  for (EdgeIndex edge = 0; edge < edges; ++edge) {
    const Arc arc{edges_[edge].a, edges_[edge].b, key_of(weights[edge]), edge};
    arcs_[edge] = arc;
    offer_arc(lightest, arc.a, arc.b,
              std::uint64_t{arc.weight_key} << 32 | static_cast<std::uint32_t>(edge));
  }
  while (live_arcs_ > 0) {
    merge_components();
    drop_inner_arcs();
    choose_lightest_arcs();
  }
  return {tree_.data(), static_cast<std::size_t>(tree_size_)};
}

void SpanningTrees::choose_lightest_arcs() {
  std::fill_n(lightest_.begin(), components_, no_arc);
  const EdgeIndex arcs = live_arcs_;
  for (EdgeIndex index = 0; index < arcs; ++index) {
    const Arc arc = arcs_[index];
    offer_arc(lightest_.data(), arc.a, arc.b,
              std::uint64_t{arc.weight_key} << 32 | static_cast<std::uint32_t>(index));
  }
}

/// A component's parent is the component at the other end of its lightest arc. Two that chose the
/// same arc would be each other's parent, so the lower-numbered one becomes a root. The roots are
/// then numbered consecutively, and every component takes its root's number.
void SpanningTrees::merge_components() {
  const Component components = components_;
  Component roots = 0;
  EdgeIndex tree_size = tree_size_;
  for (Component own = 0; own < components; ++own) {
    const Arc arc = arcs_[static_cast<std::uint32_t>(lightest_[own])];
    const Component other = arc.a ^ arc.b ^ own;
    const int is_root =
        static_cast<int>(lightest_[other] == lightest_[own]) & static_cast<int>(own < other);
    parent_[own] = is_root != 0 ? own : other;
    merged_[own] = roots;
    roots += is_root;
    tree_[tree_size] = arc.edge;
    tree_size += 1 - is_root;
  }
  for (Component own = 0; own < components; ++own) {
    Component root = parent_[parent_[parent_[own]]];
    while (parent_[root] != root) root = parent_[root] = parent_[parent_[root]];
    parent_[own] = root;
    merged_[own] = merged_[root];
  }
  components_ = roots;
  tree_size_ = tree_size;
}

void SpanningTrees::drop_inner_arcs() {
  const EdgeIndex arcs = live_arcs_;
  EdgeIndex kept = 0;
  for (EdgeIndex index = 0; index < arcs; ++index) {
    const Arc arc = arcs_[index];
    const Component a = merged_[arc.a];
    const Component b = merged_[arc.b];
    arcs_[kept] = {a, b, arc.weight_key, arc.edge};
    kept += static_cast<int>(a != b);
  }
  live_arcs_ = kept;
}

}  // namespace meguri::internal

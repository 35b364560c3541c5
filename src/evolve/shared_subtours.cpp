#include "evolve/shared_subtours.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "evolve/ab_cycles.hpp"
#include "evolve/subtours.hpp"
#include "model/tour.hpp"

namespace meguri::internal {

Tour cross_shared_subtours(const Tour& a, const Tour& b, Random& random) {
  const std::vector<Links> in_b = links_of(b);
  const City cities = count(a);
  std::vector<Position> starts;
  for (Position at = 0; at < cities; ++at) {
    if (!has_link(in_b[a[at]], a[(at + cities - 1) % cities])) starts.push_back(at);
  }
  if (starts.empty()) return a;

  std::vector<std::pair<Position, Position>> subtours;
  subtours.reserve(starts.size());
  for (std::size_t i = 0; i < starts.size(); ++i) {
    subtours.emplace_back(starts[i], i + 1 < starts.size() ? starts[i + 1] : starts[0] + cities);
  }
  random.shuffle(subtours);
  Tour child;
  child.reserve(a.size());
  for (const auto& [begin, end] : subtours) {
    for (Position at = begin; at < end; ++at) child.push_back(a[at < cities ? at : at - cities]);
  }
  return child;
}

Solution cross_keeping_shorter(EdgeCatalogue& catalogue, Solution a, Solution b, Random& random) {
  constexpr int partners = 6;  // How many of the following cycles each cycle is paired with.
  Individual parent(catalogue, std::move(a.tour), a.length);
  AbCycles cycles(catalogue);
  cycles.find(parent, Individual(catalogue, std::move(b.tour), b.length), {0, parent.size()}, 0,
              random);

  Subtours subtours;
  Child child;
  std::vector<bool> is_taken(cycles.size());
  const auto take = [&](std::initializer_list<int> indices) {
    child.clear();
    for (const int index : indices) child.gain += cycles.gain(index);
    if (child.gain <= 0 || std::ranges::any_of(indices, [&](int index) { return is_taken[index]; }))
      return;
    // The cycles share no edge, so each still fits.
    for (const int index : indices) append_cycle(child, parent, cycles[index], 0);
    if (subtours.find(parent, child) > 1) return;
    parent.apply(child);
    for (const int index : indices) is_taken[index] = true;
  };
  for (int index = 0; index < cycles.size(); ++index) take({index});
  // Cycles with close indices lie close together, so one may join the subtours that another leaves.
  for (int index = 0; index < cycles.size(); ++index) {
    for (int other = index + 1; other < std::min(index + 1 + partners, cycles.size()); ++other)
      take({index, other});
  }
  return {parent.order().tour(), parent.cost()};
}

}  // namespace meguri::internal

#include "evolve/shared_subtours.hpp"

#include <utility>
#include <vector>

#include "core/tour.hpp"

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

}  // namespace meguri::internal

#include "model/problem/city_ids.hpp"

#include <algorithm>
#include <utility>

#include "model/tour.hpp"

namespace meguri::internal {

CityIds::CityIds(std::vector<CityId> ids) : size_(count(ids)), first_(ids.empty() ? 1 : ids[0]) {
  const auto is_gap = [](CityId a, CityId b) { return b <= a || b - 1 != a; };
  if (std::ranges::adjacent_find(ids, is_gap) == ids.end()) return;
  ids_ = std::move(ids);
  by_id_ = identity_tour(size_);
  std::ranges::stable_sort(by_id_, {}, [&](City city) { return ids_[city]; });
}

std::optional<City> CityIds::find(CityId id) const {
  if (ids_.empty()) {
    if (id < first_ || id > of(size_ - 1)) return std::nullopt;
    return static_cast<City>(id - first_);
  }
  const auto found = std::ranges::lower_bound(by_id_, id, {}, [&](City c) { return ids_[c]; });
  if (found == by_id_.end() || ids_[*found] != id) return std::nullopt;
  return *found;
}

std::optional<City> CityIds::first_repeat() const {
  std::optional<City> first;
  for (Position at = 1; at < count(by_id_); ++at) {
    const City city = by_id_[at];
    if (ids_[city] == ids_[by_id_[at - 1]]) first = std::min(city, first.value_or(city));
  }
  return first;
}

}  // namespace meguri::internal

#include "evolve/subtours.hpp"

#include <algorithm>

namespace meguri::internal {

int Subtours::find(const Individual& parent, const Child& child) {
  constexpr Id no_subtour = -1;
  const int cuts = count(child.joints);
  const Position ports = 2 * parent.size();
  unsorted_.resize(cuts);
  for (int index = 0; index < cuts; ++index) {
    const Position rank = parent.order().rank(child.joints[index].a);
    unsorted_[index] = rank > 0 ? (rank - 1) | 1 : ports - 1;
  }
  sort_cuts();

  stretches_.resize(cuts);
  joined_.resize(2 * cuts_.size());
  // A port with an odd rank ends the stretch of its cut, and any other begins the next.
  const auto end_at = [&](Port port, int removal) {
    const int end = 2 * cut_of_[removal] + 2 - (parent.order().rank(port) & 1);
    return end < 2 * cuts ? end : 0;
  };
  for (int index = 0; const int walk_end : child.walk_ends) {
    for (const int walk_start = index; index < walk_end; ++index) {
      const auto [a, b] = child.joints[index];
      const int from = end_at(a, index);
      const int to = end_at(b, index + 1 < walk_end ? index + 1 : walk_start);
      joined_[from] = to;
      joined_[to] = from;
      stretches_[from >> 1].ends[from & 1] = a;
      stretches_[to >> 1].ends[to & 1] = b;
    }
  }
  for (Position before = cuts_.back() - ports, index = 0; index < cuts; before = cuts_[index++]) {
    Stretch& stretch = stretches_[index];
    stretch.first_rank = before + 1;
    stretch.cities = (cuts_[index] - before) / 2;
    stretch.subtour = no_subtour;
  }

  cities_.clear();
  ids_.clear();
  for (int first = 0, left = cuts; left > 0; ++first) {
    if (stretches_[first].subtour != no_subtour) continue;
    City cities = 0;
    int end = 2 * first;
    do {
      stretches_[end >> 1].subtour = size();
      cities += stretches_[end >> 1].cities;
      end = joined_[end ^ 1];
      --left;
    } while (end != 2 * first);
    cities_.push_back(cities);
    ids_.push_back(size());
  }
  return size();
}

/// A few cuts are sorted by counting the lower ones, which needs no branch.
void Subtours::sort_cuts() {
  constexpr int most_to_count = 200;
  const int cuts = count(unsorted_);
  cuts_.resize(cuts);
  cut_of_.resize(cuts);
  if (cuts > most_to_count) {
    std::vector<std::int64_t> keys(cuts);
    for (int index = 0; index < cuts; ++index)
      keys[index] = std::int64_t{unsorted_[index]} << 32 | index;
    std::ranges::sort(keys);
    for (int cut = 0; cut < cuts; ++cut) cut_of_[static_cast<std::uint32_t>(keys[cut])] = cut;
  } else {
    for (int index = 0; index < cuts; ++index) {
      int lower = 0;
      for (const Position other : unsorted_) lower += other < unsorted_[index] ? 1 : 0;
      cut_of_[index] = lower;
    }
  }
  for (int index = 0; index < cuts; ++index) cuts_[cut_of_[index]] = unsorted_[index];
}

Subtours::Id Subtours::smallest() const {
  return std::ranges::min(ids_, {}, [&](Id subtour) { return cities_[subtour]; });
}

Subtours::Id Subtours::largest() const {
  return std::ranges::max(ids_, {}, [&](Id subtour) { return cities_[subtour]; });
}

void Subtours::unite(Id guest, Id host) {
  for (Stretch& stretch : stretches_)
    stretch.subtour = stretch.subtour == guest ? host : stretch.subtour;
  cities_[host] += cities_[guest];
  std::erase(ids_, guest);
}

}  // namespace meguri::internal

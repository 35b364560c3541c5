#include "evolve/arc_merger.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace meguri::internal {
namespace {

/// How many cities at each end of a stretch are searched. There it is sure to be near another.
constexpr int searched_at_each_end = 30;
constexpr int most_directed_subtours = 32;

}  // namespace

std::optional<Length> ArcMerger::complete(const CostedTour& parent, std::vector<Arc>& child,
                                          Length budget) {
  names_.clear();
  const int subtours = rewiring_.find(parent.array(), child);
  if (subtours == 1) return 0;
  if (subtours > most_directed_subtours) return std::nullopt;
  parent_ = &parent;
  child_ = &child;
  for (int at = 0; at < count(child); ++at) leaving_[child[at].from] = entering_[child[at].to] = at;
  const std::optional<Length> cost = merge_all(subtours, budget);
  for (const Arc& arc : child) leaving_[arc.from] = entering_[arc.to] = none;
  std::erase_if(child, [&](const Arc& arc) { return parent.next(arc.from) == arc.to; });
  return cost;
}

void ArcMerger::set(const Arc& arc) {
  if (leaving_[arc.from] == none) {
    leaving_[arc.from] = count(*child_);
    child_->emplace_back();
  }
  (*child_)[entering_[arc.to] = leaving_[arc.from]] = arc;
}

std::optional<Length> ArcMerger::merge_all(int subtours, Length budget) {
  names_.resize(subtours);
  std::iota(names_.begin(), names_.end(), 0);
  sizes_.assign(subtours, 0);
  for (int stretch = 0; stretch < count(rewiring_.stretches()); ++stretch)
    sizes_[rewiring_.stretches()[stretch].subtour] += rewiring_.size_of(stretch);
  Length total = 0;
  for (; subtours > 1; --subtours) {
    const auto smallest = static_cast<Subtour>(std::ranges::min_element(sizes_) - sizes_.begin());
    const Merge merge = cheapest_merge(smallest, budget - total);
    if (merge.out.from == no_city) return std::nullopt;
    const Subtour host = subtour_of(merge.out.to);
    set(merge.out);
    set(merge.back);
    total += merge.cost;
    std::ranges::replace(names_, smallest, host);
    sizes_[host] += std::exchange(sizes_[smallest], std::numeric_limits<City>::max());
  }
  return total;
}

ArcMerger::Merge ArcMerger::cheapest_merge(Subtour subtour, Length budget) const {
  Merge best{budget};
  for (int index = 0; index < count(rewiring_.stretches()); ++index) {
    if (names_[rewiring_.stretches()[index].subtour] != subtour) continue;
    const Slice stretch{rewiring_.first_of(index), rewiring_.stretches()[index].last + 1};
    for (Position at = stretch.first; at < stretch.end; ++at) {
      if (at == stretch.first + searched_at_each_end)
        at = std::max(at, stretch.end - searched_at_each_end);
      try_merges_at(parent_->order()[parent_->array().wrap(at)], stretch, subtour, best);
    }
  }
  return best;
}

inline void ArcMerger::try_merges_at(City city, Slice stretch, Subtour subtour, Merge& best) const {
  const Arc inside = arc_from(city);
  for (const auto& [cost, to] : graph_.candidates(city)) {
    const Position at = parent_->position(to);
    if (at >= stretch.first && at < stretch.end) continue;
    const Arc outside = arc_into(to);
    const Length open_cost = cost - inside.length - outside.length;
    if (open_cost + graph_.least_cost(outside.from) >= best.cost || subtour_of(to) == subtour)
      continue;
    const Arc back = graph_.arc(outside.from, inside.to);
    if (open_cost + back.length < best.cost)
      best = {open_cost + back.length, {city, to, cost}, back};
  }
}

}  // namespace meguri::internal

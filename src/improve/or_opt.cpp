#include "improve/sweep.hpp"

#include <algorithm>
#include <utility>

namespace meguri::internal {
namespace {

bool move_stretch(Sweep& sweep, City first, City last) {
  DirectedTour& tour = sweep.tour;
  const City before = tour.previous(first);
  const City after = tour.next(last);
  if (sweep.is_fixed(before, first) || sweep.is_fixed(last, after)) return false;
  const Length saved =
      sweep.distance(before, first) + sweep.distance(last, after) - sweep.distance(before, after);
  const auto is_inside = [&](City city) {
    return tour.steps(first, city) <= tour.steps(first, last);
  };
  for (const auto& [end, other_end] : {std::pair(first, last), std::pair(last, first)}) {
    for (const City near : sweep.neighbours(end)) {
      for (const City far : {tour.next(near), tour.previous(near)}) {
        const Length added =
            sweep.distance(near, end) + sweep.distance(other_end, far) - sweep.distance(near, far);
        if (added >= saved || is_inside(near) || is_inside(far) || sweep.is_fixed(near, far))
          continue;
        const bool is_near_first = far == tour.next(near);
        tour.move_reversed(first, last, is_near_first ? near : far);
        if ((is_near_first ? end : other_end) == first) tour.flip(last, first);
        return true;
      }
    }
    if (first == last) break;
  }
  return false;
}

}  // namespace

void or_opt(Sweep& sweep, int longest, std::span<const City> order) {
  sweep.run(order, [&](City first) {
    City last = first;
    for (int length = 1; length <= std::min(longest, sweep.tour.size() - 3); ++length) {
      if (move_stretch(sweep, first, last)) return true;
      last = sweep.tour.next(last);
    }
    return false;
  });
}

}  // namespace meguri::internal

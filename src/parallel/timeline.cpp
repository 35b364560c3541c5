#include "parallel/timeline.hpp"

#include <algorithm>
#include <cmath>
#include <string>

namespace meguri::internal {
namespace {

void add_part(RankTime& sum, const RankTime& spent, double part) {
  sum.computing += part * spent.computing;
  sum.waiting += part * spent.waiting;
  sum.sending += part * spent.sending;
}

}  // namespace

void Timeline::enter(std::string_view activity, std::int64_t round, Seconds now) {
  constexpr int most_periods = 100;
  Period& last = periods_.back();
  if (last.activity == activity && last.round == round) return;
  last.seconds = now - last.start;
  if (count(periods_) == most_periods) join_shortest();
  periods_.push_back({std::string(activity), round, now, 0, std::vector<RankTime>(ranks_)});
}

/// Of two neighbours, the longer gives its name to both.
void Timeline::join_shortest() {
  const auto length_of_pair = [&](int at) {
    return periods_[at].seconds + periods_[at + 1].seconds;
  };
  int first = 0;
  for (int at = 1; at + 1 < count(periods_); ++at)
    first = length_of_pair(at) < length_of_pair(first) ? at : first;
  Period& joined = periods_[first];
  const Period& next = periods_[first + 1];
  if (next.seconds > joined.seconds) {
    joined.activity = next.activity;
    joined.round = next.round;
  }
  joined.seconds += next.seconds;
  for (Rank rank = 0; rank < ranks_; ++rank)
    add_part(joined.per_rank[rank], next.per_rank[rank], 1);
  periods_.erase(periods_.begin() + first + 1);
}

void Timeline::add(Rank rank, Seconds from, Seconds to, const RankTime& spent) {
  if (to <= from) return;
  Seconds end = to;
  for (auto period = periods_.rbegin(); period != periods_.rend() && end > from; ++period) {
    const Seconds start = std::clamp(period->start, from, end);
    add_part(period->per_rank[rank], spent, (end - start) / (to - from));
    end = start;
  }
  const Seconds memory = std::max(0.5, to / 20) * ranks_;
  const double kept = std::exp(-(to - from) / memory);
  lately_busy_ = kept * lately_busy_ + spent.computing + spent.sending;
  lately_spent_ = kept * lately_spent_ + spent.computing + spent.sending + spent.waiting;
}

std::optional<double> Timeline::busy() const {
  return ranks_ > 1 && lately_spent_ > 0 ? std::optional(lately_busy_ / lately_spent_)
                                         : std::nullopt;
}

std::vector<Period> Timeline::periods(Seconds now) const {
  std::vector<Period> periods = periods_;
  periods.back().seconds = now - periods.back().start;
  return periods;
}

}  // namespace meguri::internal

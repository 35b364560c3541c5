#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "meguri/result.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

/// Where each rank's time went in each period of a run. Times are on the team's clock.
class Timeline {
 public:
  explicit Timeline(int ranks) : ranks_(ranks), periods_{{"read", 0, 0, 0, {}}} {
    periods_[0].per_rank.resize(ranks);
  }

  /// Starts a period, unless the present one is of this activity and round.
  void enter(std::string_view activity, std::int64_t round, Seconds now);
  /// Spreads what a rank has spent between two moments over the periods between them.
  void add(Rank rank, Seconds from, Seconds to, const RankTime& spent);

  /// The part of their time that the ranks have worked, mostly in the last few seconds.
  std::optional<double> busy() const;
  std::vector<Period> periods(Seconds now) const;

 private:
  void join_shortest();

  int ranks_;
  std::vector<Period> periods_;  // The last has no length yet.
  // Sums over the ranks in which older times count for less.
  Seconds lately_busy_ = 0;
  Seconds lately_spent_ = 0;
};

}  // namespace meguri::internal

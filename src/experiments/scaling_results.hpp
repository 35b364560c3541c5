#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/types.hpp"

namespace meguri::internal {

/// What one number of slaves achieved in a scaling experiment.
struct ScalingRow {
  int slaves = 0;
  int ranks = 0;
  City cities = 0;
  Seconds seconds = 0;
  Seconds one_rank_seconds = 0;   // The same slaves, one after another.
  Seconds one_slave_seconds = 0;  // With one slave; in weak scaling, multiplied by `slaves`.
  double length = 0;
  double gap = 0;           // This and the next two are percentages.
  double imbalance = 0;     // The busiest rank's time above the mean.
  double serial_share = 0;  // The part of the one-rank time that only the master can do.
  bool is_oversubscribed = false;

  double speed_up() const { return one_slave_seconds / seconds; }
  double gain_from_pieces() const { return one_slave_seconds / one_rank_seconds; }
  double gain_from_processors() const { return one_rank_seconds / seconds; }
  double efficiency() const { return 100 * gain_from_processors() / ranks; }
};

/// What one number of slaves achieved against the clock.
struct RaceRow {
  int slaves = 0;
  int ranks = 0;
  std::vector<double> lengths{};  // One for each repeat.
  std::vector<double> seconds{};  // Likewise; infinite for one that missed the target.
  double busy = 0;                // The ranks' time on tasks and islands, in percent.
  bool is_oversubscribed = false;
};

/// A scaling experiment that fixes the time or a length to reach, and not the work.
struct Race {
  bool has_target = false;
  std::optional<double> optimum{};
  std::vector<RaceRow> rows{};

  /// In percent above the optimum, or else above the shortest tour of all rows.
  double gap_of(double length) const;
  /// The first row's median time over this row's. NaN unless both reached the target.
  double speed_up(const RaceRow& row) const;
  /// The speed-up in percent of the ideal one for the row's ranks.
  double efficiency(const RaceRow& row) const;
};

// `reference` says what the gaps are against.

std::string format_scaling_table(std::span<const ScalingRow> rows, std::string_view reference);
std::string format_scaling_csv(std::span<const ScalingRow> rows);

std::string format_race_table(const Race& race, std::string_view reference);
/// A cell is empty where too few runs reached the target.
std::string format_race_csv(const Race& race);

/// An SVG picture of speed-up and of gap against the number of slaves, for at least one row.
std::string format_scaling_plot(std::span<const ScalingRow> rows, std::string_view title,
                                std::string_view reference);
/// An SVG picture of the gap and the ranks' busy time, or of the time to the target and the
/// speed-up.
std::string format_race_plot(const Race& race, std::string_view title, std::string_view reference);

}  // namespace meguri::internal

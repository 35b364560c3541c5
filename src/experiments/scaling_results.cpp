#include "experiments/scaling_results.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/point.hpp"
#include "support/statistics.hpp"

namespace meguri::internal {
namespace {

std::string figure(double value, int decimals, std::string_view otherwise,
                   std::string_view unit = "") {
  return std::isfinite(value) ? fmt::format("{:.{}f}{}", value, decimals, unit)
                              : std::string(otherwise);
}

auto runs_at_target(const RaceRow& row) {
  return std::ranges::count_if(row.seconds, [](Seconds seconds) { return std::isfinite(seconds); });
}

}  // namespace

double Race::gap_of(double length) const {
  double shortest = infinity;
  for (const RaceRow& row : rows) shortest = std::min(shortest, std::ranges::min(row.lengths));
  return percent_above(length, optimum.value_or(shortest));
}

double Race::speed_up(const RaceRow& row) const {
  const Seconds first = median(rows[0].seconds);
  const Seconds own = median(row.seconds);
  return std::max(first, own) < infinity ? first / own : std::numeric_limits<double>::quiet_NaN();
}

double Race::efficiency(const RaceRow& row) const {
  return 100 * speed_up(row) * rows[0].ranks / row.ranks;
}

std::string format_scaling_table(std::span<const ScalingRow> rows, std::string_view reference) {
  std::string text =
      "slaves  ranks     cities   seconds  speed-up  pieces  processors  efficiency      gap  "
      "imbalance  serial\n";
  for (const ScalingRow& row : rows) {
    text += fmt::format(
        "{:6} {:6}{} {:9} {:9.3f} {:9.2f} {:7.2f} {:11.2f} {:10.0f}% {:7.3f}% {:9.1f}% {:6.1f}%\n",
        row.slaves, row.ranks, row.is_oversubscribed ? '*' : ' ', row.cities, row.seconds,
        row.speed_up(), row.gain_from_pieces(), row.gain_from_processors(), row.efficiency(),
        row.gap, row.imbalance, row.serial_share);
  }
  text += fmt::format(
      "\nspeed-up = pieces (the same slaves on one rank) x processors; efficiency = processors / "
      "ranks\n"
      "gap: against {}\n",
      reference);
  if (std::ranges::any_of(rows, &ScalingRow::is_oversubscribed))
    text += "* more ranks than cores\n";
  return text;
}

std::string format_scaling_csv(std::span<const ScalingRow> rows) {
  std::string text =
      "slaves,ranks,cities,seconds,one_rank_seconds,speed_up,gain_from_pieces,gain_from_processors,"
      "efficiency_percent,length,gap_percent,imbalance_percent,serial_percent,oversubscribed\n";
  for (const ScalingRow& row : rows) {
    text += fmt::format(
        "{},{},{},{:.6f},{:.6f},{:.4f},{:.4f},{:.4f},{:.2f},{:.1f},{:.4f},{:.2f},{:.2f},{}\n",
        row.slaves, row.ranks, row.cities, row.seconds, row.one_rank_seconds, row.speed_up(),
        row.gain_from_pieces(), row.gain_from_processors(), row.efficiency(), row.length, row.gap,
        row.imbalance, row.serial_share, row.is_oversubscribed ? 1 : 0);
  }
  return text;
}

std::string format_race_table(const Race& race, std::string_view reference) {
  std::string text = "slaves  ranks    seconds";
  text += race.has_target ? "  reached  speed-up  efficiency  busy\n"
                          : "           length       gap     least      most  busy\n";
  for (const RaceRow& row : race.rows) {
    text += fmt::format("{:6} {:6}{} {:>9}", row.slaves, row.ranks,
                        row.is_oversubscribed ? '*' : ' ', figure(median(row.seconds), 3, "-"));
    const auto [least, most] = std::ranges::minmax(row.lengths);
    text +=
        race.has_target
            ? fmt::format(" {:>8} {:>9} {:>11}",
                          fmt::format("{}/{}", runs_at_target(row), row.seconds.size()),
                          figure(race.speed_up(row), 2, "-"),
                          figure(race.efficiency(row), 0, "-", "%"))
            : fmt::format(" {:16.1f} {:8.4f}% {:8.4f}% {:8.4f}%", mean(row.lengths),
                          race.gap_of(mean(row.lengths)), race.gap_of(least), race.gap_of(most));
    text += fmt::format(" {:4.0f}%\n", row.busy);
  }
  text += race.has_target
              ? "\nseconds: the median time to the target, or - if half of the runs missed it\n"
                "speed-up and efficiency: against the first row\n"
              : fmt::format("\ngap: the mean, against {}\n", reference);
  if (std::ranges::any_of(race.rows, &RaceRow::is_oversubscribed))
    text += "* more ranks than cores\n";
  return text;
}

std::string format_race_csv(const Race& race) {
  std::string text =
      "slaves,ranks,runs,seconds,length,gap_percent,least_gap_percent,most_gap_percent,busy_"
      "percent,oversubscribed";
  text += race.has_target ? ",reached,speed_up,efficiency_percent\n" : "\n";
  for (const RaceRow& row : race.rows) {
    const auto [least, most] = std::ranges::minmax(row.lengths);
    text += fmt::format("{},{},{},{},{:.1f},{:.4f},{:.4f},{:.4f},{:.2f},{}", row.slaves, row.ranks,
                        row.lengths.size(), figure(median(row.seconds), 6, ""), mean(row.lengths),
                        race.gap_of(mean(row.lengths)), race.gap_of(least), race.gap_of(most),
                        row.busy, row.is_oversubscribed ? 1 : 0);
    if (race.has_target)
      text += fmt::format(",{},{},{}", runs_at_target(row), figure(race.speed_up(row), 4, ""),
                          figure(race.efficiency(row), 2, ""));
    text += '\n';
  }
  return text;
}

}  // namespace meguri::internal

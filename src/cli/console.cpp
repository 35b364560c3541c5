#include "cli/console.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <vector>

#include "model/problem/itinerary.hpp"
#include "model/records/lower_bound.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

std::string_view in_words(StopReason reason) {
  // In the order of `StopReason`.
  constexpr std::array words{"finished",
                             "stopped at the time limit",
                             "all rounds done",
                             "target reached",
                             "the search had stalled",
                             "stopped by a signal",
                             "the tour met the bound",
                             "gap reached"};
  return words.at(static_cast<std::size_t>(reason));
}

/// What the lower bound proves about the tour, as a line of the summary.
std::string format_proof(const Result& result) {
  if (!result.lower_bound) return "";
  return fmt::format(
      "bound {}: the tour is {}\n", format_amount(*result.lower_bound),
      result.is_optimal ? "optimal" : describe_gap(result.tour.length, *result.lower_bound));
}

/// The end of a progress line.
std::string format_outlook(const Progress& progress) {
  std::vector<std::string> parts;
  if (progress.round > 0) parts.push_back(fmt::format("round {}", progress.round));
  if (progress.busy) parts.push_back(fmt::format("{:.0f}% busy", 100 * *progress.busy));
  if (const auto left = progress.seconds_left)
    parts.push_back(fmt::format("{:.{}f} s left", *left, *left < 10 ? 1 : 0));
  return parts.empty() ? "" : fmt::format("  ({})", fmt::join(parts, ", "));
}

}  // namespace

void Console::note(std::string_view text) const {
  if (is_quiet_) return;
  std::fputs(fmt::format("{}\n", text).c_str(), stderr);
}

void Console::show(const Progress& progress) {
  const bool is_shorter =
      progress.length != shown_.length || progress.objective != shown_.objective;
  const bool has_changed = is_shorter || progress.lower_bound != shown_.lower_bound;
  const bool is_new_activity = has_changed && progress.activity != shown_.activity;
  const Seconds pause = has_changed ? std::clamp(0.1 * progress.seconds, 0.5, 60.0)
                                    : std::clamp(0.3 * progress.seconds, 3.0, 600.0);
  if (is_quiet_ || (!is_new_activity && progress.seconds < shown_.seconds + pause)) return;
  std::string state = progress.length ? fmt::format("length {}", format_rounded(*progress.length))
                      : progress.activity == "bound" ? "no bound yet"
                                                     : "no tour yet";
  if (progress.objective != progress.length)
    state += fmt::format("  objective {}", format_rounded(progress.objective.value_or(0)));
  if (progress.lower_bound) {
    state = fmt::format("{}bound {}", progress.length ? state + "  " : "",
                        format_bound(*progress.lower_bound));
  }
  if (!has_changed) {
    state += "  working";
  } else if (is_shorter && progress.objective && shown_.objective && *shown_.objective != 0) {
    state += fmt::format("  {:.3f}%",
                         static_cast<double>(100 * (*progress.objective - *shown_.objective) /
                                             std::abs(*shown_.objective)));
  }
  note(fmt::format("{:9.2f} s  {:10} {}{}", progress.seconds, progress.activity, state,
                   format_outlook(progress)));
  shown_ = progress;
}

std::string format_measures(const meguri::Instance& instance, const Itinerary& tour) {
  std::string text = instance.describe(tour.length) + "\n";
  if (const std::string day = describe_day(instance.problem(), tour); !day.empty())
    text += day + "\n";
  if (tour.routes.size() > 1) {
    for (int at = 0; at < count(tour.routes); ++at) {
      text += fmt::format("route {}: {}, cost {}\n", at + 1,
                          counted(count(tour.routes[at]) - 1, "city", "cities"),
                          format_rounded(tour.costs[at]));
    }
    const Amount longest = std::ranges::max(tour.costs);
    text += fmt::format("longest {}\n", format_amount(longest));
    if (static_cast<double>(tour.objective) != static_cast<double>(longest))
      text += fmt::format("objective {}\n", format_amount(tour.objective));
  } else if (tour.costs[0] != tour.length) {
    text += fmt::format("cost {}\n", format_amount(tour.costs[0]));
  }
  return text + fmt::format("length {}\n", format_amount(tour.length));
}

std::string format_summary(const meguri::Instance& instance, const Result& result,
                           std::string_view tour_file) {
  std::string text = fmt::format("instance {}, {}\nmethod {}, seed {}, {}, {}\n", result.instance,
                                 counted(result.cities, "city", "cities"), result.method,
                                 result.seed, counted(count(result.per_rank), "rank", "ranks"),
                                 counted(result.slaves, "slave", "slaves"));
  if (result.stages.size() > 1) {
    for (const auto& [name, seconds, length] : result.stages)
      text += fmt::format("  {:10} {:9.2f} s  {}\n", name, seconds, format_rounded(length));
  }
  return text + fmt::format("time {:.2f} s, {}\n{} {}\n{}{}", result.seconds,
                            in_words(result.stopped_by), result.tour.is_open ? "path" : "tour",
                            tour_file, format_proof(result),
                            format_measures(instance, result.tour));
}

std::string format_bound_summary(const meguri::Instance& instance, const Result& result) {
  return fmt::format("instance {}, {}\ntime {:.2f} s, {}\nabout {}\nbound {}\n", result.instance,
                     counted(result.cities, "city", "cities"), result.seconds,
                     in_words(result.stopped_by), instance.describe(result.lower_bound.value()),
                     format_amount(result.lower_bound.value()));
}

}  // namespace meguri::internal

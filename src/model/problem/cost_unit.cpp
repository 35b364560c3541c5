#include "model/problem/cost_unit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "meguri/error.hpp"
#include "model/message.hpp"

namespace meguri::internal {
namespace {

/// The option that gives times in place of distances.
Message source_of_times(const Problem& problem) {
  const std::string& column = problem.reading.times_column;
  return column.empty() ? Message(Option::costs) : mention(Option::cost_column, column);
}

/// For visit costs beside costs that are times.
Message doubt_beside_times(const Problem& problem) {
  const StatedVisits& visits = problem.stated_visits;
  const std::string_view unit = unit_of(problem);
  if (!visits.length_example.empty()) {
    return message(
        "visit costs such as {} are distances, but the costs are times, so their numbers count as "
        "{}; {} leaves them out",
        visits.length_example, unit, mention(Option::visit_cost, "none"));
  }
  if (!visits.clock_example.empty())
    return message("times such as {} are read as hours and minutes", visits.clock_example);
  const bool has_numbers =
      std::ranges::any_of(problem.visit_costs, [](double cost) { return cost > 0; });
  if (!visits.seconds.empty() || !has_numbers || unit == "min") return {};
  return message(
      "the visit costs have no unit, so they count in {} as the costs do; if they are minutes, "
      "name their column service_min",
      unit);
}

/// For visit costs beside distances, or beside costs of an unknown unit.
Message doubt_beside_others(const Problem& problem) {
  const StatedVisits& visits = problem.stated_visits;
  if (visits.seconds.empty()) return {};
  const std::string_view unit = unit_of(problem);
  const std::string_view one = visits.plain_unit == 1    ? "a second"
                               : visits.plain_unit == 60 ? "a minute"
                                                         : "an hour";
  const Message way_out = mention(Option::visit_cost, "none");
  if (unit.empty()) {
    return message(
        "{}, and {} costs as much as one unit of length; {} leaves them out, and {} converts them "
        "if the costs are times",
        visits.times, one, way_out, Option::cost_unit);
  }
  return message(
      "{}, but the costs are distances, so {} costs as much as 1 {}; {} leaves them out, and "
      "travel times in {} would match them",
      visits.times, one, unit, way_out, source_of_times(problem));
}

}  // namespace

std::string_view unit_of(const Problem& problem) {
  if (!is_spherical(problem.instance.metric())) return problem.reading.unit;
  return problem.instance.metric() == Metric::sphere_metres ? "m" : "km";
}

std::optional<Seconds> seconds_in(std::string_view unit) {
  if (unit == "s") return 1;
  if (unit == "min") return 60;
  if (unit == "h") return 3600;
  return std::nullopt;
}

void set_cost_unit(Problem& problem, CostUnit unit) {
  constexpr std::array symbols{"s", "min", "h", "m", "km", "mi"};  // In the order of `CostUnit`.
  const std::string given = symbols.at(static_cast<std::size_t>(unit));
  if (const std::string_view own = unit_of(problem); !own.empty() && own != given) {
    if (!problem.reading.is_unit_guessed) {
      throw InputError(
          message("the costs are in {}, not in {}; leave out {}, which is for costs "
                  "that do not say their unit",
                  own, given, Option::cost_unit));
    }
    problem.notes.push_back(
        message("the heading of the costs suggests {}, but they count as {}; {} converts no cost",
                own, given, Option::cost_unit));
  }
  problem.reading.is_unit_guessed = false;
  problem.reading.unit = given;
}

void convert_visit_costs(Problem& problem) {
  StatedVisits& visits = problem.stated_visits;
  const std::optional<Seconds> unit = seconds_in(unit_of(problem));
  for (City city = 0; city < count(visits.seconds); ++city) {
    if (!std::isnan(visits.seconds[city]))
      problem.visit_costs[city] = visits.seconds[city] / unit.value_or(visits.plain_unit);
  }
  if (visits.file.empty()) return;
  std::erase(problem.notes, visits.note);
  const Message doubt = unit ? doubt_beside_times(problem) : doubt_beside_others(problem);
  visits.note = message("{}: {}", visits.file, doubt);
  if (!doubt.empty()) problem.notes.push_back(visits.note);
}

void check_departure(const Problem& problem, Seconds departure) {
  if (!(departure >= 0 && departure < infinity))
    throw InputError(message("{} must be seconds after midnight, from 0", Option::departure));
  const std::string_view unit = unit_of(problem);
  if (seconds_in(unit)) return;
  if (unit.empty()) {
    throw InputError(message("{} needs costs that are times; if they are, give their unit with {}",
                             Option::departure, Option::cost_unit));
  }
  throw InputError(
      message("{} needs costs that are times, but these are distances in {}; give "
              "travel times with {}",
              Option::departure, unit, source_of_times(problem)));
}

std::string format_clock(Seconds time) {
  if (!std::isfinite(time)) return "";
  const double seconds = std::abs(std::round(time));
  return fmt::format("{}{:02.0f}:{:02.0f}:{:02.0f}", std::round(time) < 0 ? "-" : "",
                     std::floor(seconds / 3600), std::floor(std::fmod(seconds, 3600) / 60),
                     std::fmod(seconds, 60));
}

}  // namespace meguri::internal

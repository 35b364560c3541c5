#include "solve/method.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "meguri/error.hpp"
#include "support/text.hpp"

namespace meguri::internal {
std::string_view stage_in(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  const std::size_t dot = assignment.rfind('.', equals);
  return equals == std::string_view::npos || dot == std::string_view::npos
             ? ""
             : trimmed(assignment.substr(0, dot));
}

Method::Method(std::string_view text, const std::vector<std::string>& assignments) {
  for (const std::string_view name : split(text, '+')) {
    const Stage& stage = find_stage(name);
    steps_.push_back({&stage, Parameters(stage.parameters)});
  }
  for (const std::string& assignment : assignments) assign(assignment);
}

void Method::assign(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  const std::size_t dot = assignment.rfind('.', equals);
  if (stage_in(assignment).empty()) {
    throw InputError(fmt::format("--set takes stage.name=value, such as lk.depth=5, not {}",
                                 quoted_text(assignment)));
  }
  const Stage& stage = find_stage(stage_in(assignment));
  if (std::ranges::count(steps_, &stage, &Step::stage) == 0) {
    throw InputError(fmt::format("--set: the method {} has no stage {}; name it with --method",
                                 name(), stage.name));
  }
  for (Step& step : steps_) {
    if (step.stage != &stage) continue;
    step.parameters.set(stage.name, trimmed(assignment.substr(dot + 1, equals - dot - 1)),
                        trimmed(assignment.substr(equals + 1)));
  }
}

std::string Method::name() const {
  std::string name;
  for (const Step& step : steps_) name.append(name.empty() ? "" : "+").append(step.stage->name);
  return name;
}

void Method::require_fit(const SearchInstance& instance, const Goal& goal) const {
  for (const Step& step : steps_) {
    if (goal.salesmen > 1 && !step.stage->serves_salesmen) {
      throw InputError(fmt::format("{} cannot plan for several salesmen; auto, lco and exx-ga can",
                                   step.stage->name));
    }
    if (instance.is_directed() && !step.stage->keeps_direction) {
      throw InputError(
          fmt::format("{} needs symmetric distances, but these are directed; {}", step.stage->name,
                      goal.salesmen > 1 ? "for several salesmen only auto keeps direction"
                                        : "auto, eax, nn and random keep direction"));
    }
    if (!step.stage->needs_points || instance.has_points()) continue;
    throw InputError(fmt::format(
        "{} needs coordinates, but this instance is a matrix of distances; try --method auto",
        step.stage->name));
  }
}

std::optional<Seconds> Method::pick_time_if_unlimited(Budget& budget, City cities,
                                                      Seconds now) const {
  Seconds time = 0;
  for (const Step& step : steps_) {
    if (step.stage->default_time != nullptr) time += step.stage->default_time(cities);
  }
  if (time == 0 || budget.time_limit < infinity || budget.rounds) return std::nullopt;
  budget.time_limit = now + time;
  budget.ends_on_stall = true;
  return time;
}

}  // namespace meguri::internal

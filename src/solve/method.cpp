#include "solve/method.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "meguri/error.hpp"
#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// The stage that an assignment names; empty if it is malformed.
std::string_view stage_in(std::string_view assignment) {
  const std::size_t equals = assignment.find('=');
  const std::size_t dot = assignment.rfind('.', equals);
  return equals == std::string_view::npos || dot == std::string_view::npos
             ? ""
             : trimmed(assignment.substr(0, dot));
}

}  // namespace

bool concerns(std::string_view assignment, std::string_view method) {
  const std::string_view stage = stage_in(assignment);
  return stage == tuning_prefix || std::ranges::count(split(method, '+'), stage) > 0;
}

Method::Method(std::string_view text, const std::vector<std::string>& assignments,
               const Tuning& tuning)
    : tuning_(tuning) {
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
    throw InputError(message("{} takes stage.name=value, such as lk.depth=5, not {}",
                             Option::parameters, quoted_text(assignment)));
  }
  const std::string_view parameter = trimmed(assignment.substr(dot + 1, equals - dot - 1));
  const std::string_view value = trimmed(assignment.substr(equals + 1));
  if (stage_in(assignment) == tuning_prefix) return tuning_.set(parameter, value);
  const Stage& stage = find_stage(stage_in(assignment));
  if (std::ranges::count(steps_, &stage, &Step::stage) == 0) {
    throw InputError(message("{}: the method {} has no stage {}; name it with {}",
                             Option::parameters, name(), stage.name, Option::method));
  }
  for (Step& step : steps_) {
    if (step.stage == &stage) step.parameters.set(stage.name, parameter, value);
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
    throw InputError(
        message("{} needs coordinates, but this instance is a matrix of distances; try {}",
                step.stage->name, mention(Option::method, "auto")));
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

#include "experiments/bench_run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "meguri/error.hpp"
#include "model/message.hpp"
#include "model/problem/goal.hpp"
#include "model/problem/itinerary.hpp"
#include "solve/searched_problem.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

std::string label_of(const Variant& variant) {
  std::string label = variant.method;
  for (const std::string& parameter : variant.parameters) label.append(" ").append(parameter);
  return variant.slaves > 1 ? fmt::format("{} ({} slaves)", label, variant.slaves) : label;
}

}  // namespace

BenchRun::BenchRun(const BenchSetup& setup, BenchHooks hooks)
    : setup_(setup), hooks_(std::move(hooks)) {
  for (const Variant& variant : setup.variants) {
    MethodRows& of_method =
        methods_.emplace_back(MethodRows{label_of(variant), variant.published_mean});
    for (std::size_t at = 0; at < setup.cases.size(); ++at) {
      of_method.rows.push_back({of_method.method, setup.cases[at].name});
      if (at < variant.published_gaps.size())
        of_method.rows.back().published_gap = variant.published_gaps[at];
    }
  }
}

void BenchRun::run(Master& master) {
  run_trials(
      master, count(setup_.cases) * count(setup_.variants) * setup_.seeds,
      [&](int index) { return make(index); },
      [&](int index, const TrialResult& result) { accept(index, result); },
      Deadline(infinity, hooks_.should_stop));
}

BenchRun::TrialIndex BenchRun::place_of(int index) const {
  const int variants = count(setup_.variants);
  return {index / setup_.seeds / variants, index / setup_.seeds % variants, index % setup_.seeds};
}

void BenchRun::load(int instance) {
  loaded_instance_ = instance;
  loaded_.reset();
  try {
    auto [cities, goal] = setup_.cases[instance].load();
    goal = validated_goal(cities, goal);
    require_no_obstacle(cities, goal);
    if (auto searched = searched_problem(cities, {goal})) cities = std::move(searched->problem);
    const auto problem = std::make_shared<const Problem>(std::move(cities));
    loaded_.emplace(problem, goal);
    const auto optimum = setup_.optima.find({setup_.cases[instance].name, goal.salesmen});
    for (MethodRows& of_method : methods_) {
      of_method.rows[instance].cities = problem->instance.size();
      if (optimum != setup_.optima.end() && !loaded_->second.is_open)
        of_method.rows[instance].optimum = optimum->second;
    }
    hooks_.on_note(fmt::format("{} of {}: {}", instance + 1, setup_.cases.size(),
                               setup_.cases[instance].name));
  } catch (const InputError& error) {
    report(fmt::format("{} failed: {}", setup_.cases[instance].name,
                       spelled(message_of(error), Front::program)));
  }
}

std::optional<Trial> BenchRun::make(int index) {
  const auto [instance, variant, seed] = place_of(index);
  if (instance != loaded_instance_) load(instance);
  if (!loaded_) return std::nullopt;
  under_way_.emplace(index, *loaded_);
  const Problem& problem = *loaded_->first;
  const Variant& method = setup_.variants[variant];
  Budget budget = setup_.budget;
  const std::optional<double> optimum = methods_[variant].rows[instance].optimum;
  if (optimum && setup_.stops_at_optimum) budget.target = problem.units.to_search(*optimum);
  return Trial{problem.instance,
               loaded_->second,
               scaled_visit_costs(problem),
               method.method,
               method.parameters,
               budget,
               setup_.first_seed + static_cast<Seed>(seed),
               method.slaves,
               unit_length(problem)};
}

void BenchRun::accept(int index, const TrialResult& result) {
  const TrialIndex place = place_of(index);
  BenchRow& row = methods_[place.variant].rows[place.instance];
  const auto [problem, goal] = under_way_.extract(index).mapped();
  if (!result.failure.empty())
    return report(fmt::format("{} failed with {}: {}", row.instance, row.method, result.failure));
  const Itinerary tour = verified_itinerary(*problem, goal, routes_for(goal, result.tour));
  // In order, so that the sums do not depend on which rank was faster.
  const auto add = [](std::vector<double>& values, Amount amount) {
    const auto value = static_cast<double>(amount);
    values.insert(std::ranges::upper_bound(values, value), value);
  };
  add(row.objectives, tour.objective);
  add(row.lengths, tour.length);
  add(row.seconds, result.seconds);
  if (goal.salesmen > 1)
    add(row.deviations,
        standard_deviation(std::vector<double>(tour.costs.begin(), tour.costs.end())));
}

void BenchRun::report(const std::string& failure) {
  if (reported_.insert(failure).second) hooks_.on_failure(failure);
}

}  // namespace meguri::internal

#include "cli/bench_run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "api/solve_on.hpp"
#include "cli/process.hpp"
#include "core/statistics.hpp"
#include "core/text.hpp"
#include "io/itinerary.hpp"

namespace meguri::internal {
namespace {

std::string label_of(const Variant& variant) {
  std::string label = variant.method;
  for (const std::string& parameter : variant.parameters) label.append(" ").append(parameter);
  return variant.slaves > 1 ? fmt::format("{} ({} slaves)", label, variant.slaves) : label;
}

}  // namespace

BenchRun::BenchRun(const BenchPlan& plan, const Console& console) : plan_(plan), console_(console) {
  for (const Variant& variant : plan.variants) {
    BenchGroup& group = groups_.emplace_back(BenchGroup{label_of(variant), variant.published_mean});
    for (std::size_t at = 0; at < plan.cases.size(); ++at) {
      group.rows.push_back({group.method, plan.cases[at].name});
      if (at < variant.published_gaps.size())
        group.rows.back().published_gap = variant.published_gaps[at];
    }
  }
}

void BenchRun::run(Master& master) {
  run_trials(
      master, count(plan_.cases) * count(plan_.variants) * plan_.seeds,
      [&](int index) { return make(index); },
      [&](int index, const TrialResult& result) { accept(index, result); },
      Deadline(infinity, is_stop_requested));
}

BenchRun::Place BenchRun::place_of(int index) const {
  const int variants = count(plan_.variants);
  return {index / plan_.seeds / variants, index / plan_.seeds % variants, index % plan_.seeds};
}

void BenchRun::load(int instance) {
  loaded_instance_ = instance;
  loaded_.reset();
  try {
    const auto [cities, goal] = plan_.cases[instance].load();
    loaded_.emplace(cities, settled_goal(cities.problem(), goal));
    const auto optimum = plan_.optima.find({plan_.cases[instance].name, goal.salesmen});
    for (BenchGroup& group : groups_) {
      group.rows[instance].cities = cities.size();
      if (optimum != plan_.optima.end() && !loaded_->second.is_open)
        group.rows[instance].optimum = optimum->second;
    }
    console_.note(
        fmt::format("{} of {}: {}", instance + 1, plan_.cases.size(), plan_.cases[instance].name));
  } catch (const InputError& error) {
    report(fmt::format("{} failed: {}", plan_.cases[instance].name, error.what()));
  }
}

std::optional<Trial> BenchRun::make(int index) {
  const auto [instance, variant, seed] = place_of(index);
  if (instance != loaded_instance_) load(instance);
  if (!loaded_) return std::nullopt;
  under_way_.emplace(index, *loaded_);
  const Problem& problem = loaded_->first.problem();
  const Variant& method = plan_.variants[variant];
  Budget budget = plan_.budget;
  const std::optional<double> optimum = groups_[variant].rows[instance].optimum;
  if (optimum && plan_.stops_at_optimum) budget.target = problem.ruler.to_search(*optimum);
  return Trial{problem.instance,
               loaded_->second,
               scaled_visit_costs(problem),
               method.method,
               method.parameters,
               budget,
               plan_.first_seed + static_cast<Seed>(seed),
               method.slaves,
               unit_length(problem)};
}

void BenchRun::accept(int index, const TrialResult& result) {
  const Place place = place_of(index);
  BenchRow& row = groups_[place.variant].rows[place.instance];
  const auto [instance, goal] = under_way_.extract(index).mapped();
  if (!result.failure.empty())
    return report(fmt::format("{} failed with {}: {}", row.instance, row.method, result.failure));
  const Itinerary tour = meguri::measure(instance, routes_for(goal, result.tour), goal);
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
  if (reported_.insert(failure).second) fmt::print(stderr, "meguri: {}\n", failure);
}

}  // namespace meguri::internal

#include "experiments/scaling.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <span>
#include <string>

#include "support/statistics.hpp"

namespace meguri::internal {
namespace {

Seconds seconds_to(std::optional<Amount> target, const std::vector<TracePoint>& trace) {
  for (const TracePoint& point : trace) {
    if (target && point.objective <= *target) return point.seconds;
  }
  return infinity;
}

}  // namespace

ScalingExperiment::ScalingExperiment(Master& master, const CanonicalInstance& canonical,
                                     const Method& method, const ScalingSetup& setup,
                                     const Hooks& hooks)
    : master_(master),
      canonical_(canonical),
      method_(method),
      setup_(setup),
      hooks_(hooks),
      locations_(master.greetings()) {}

std::optional<ScalingRow> ScalingExperiment::measure(int slaves) {
  const int ranks = std::min(slaves, count(locations_));
  if (!one_slave_) one_slave_ = time(setup_.is_weak ? part_for(1) : canonical_, 1, 1);
  const std::optional<CanonicalInstance> part =
      setup_.is_weak ? std::optional(part_for(slaves)) : std::nullopt;
  const CanonicalInstance& canonical = part ? *part : canonical_;
  const TrialFigures on_one_rank = slaves == 1 ? *one_slave_ : time(canonical, slaves, 1);
  const TrialFigures together = ranks == 1 ? on_one_rank : time(canonical, slaves, ranks);
  double reference = setup_.optimum.value_or(one_slave_->length);
  if (setup_.is_weak && slaves > 1) reference = time(canonical, 1, 1).length;
  if (hooks_.should_stop && hooks_.should_stop()) return std::nullopt;

  return ScalingRow{.slaves = slaves,
                    .ranks = ranks,
                    .cities = canonical.original_size(),
                    .seconds = together.seconds,
                    .one_rank_seconds = on_one_rank.seconds,
                    .one_slave_seconds = one_slave_->seconds * (setup_.is_weak ? slaves : 1),
                    .length = together.length,
                    .gap = percent_above(together.length, reference),
                    .imbalance = together.imbalance,
                    .serial_share = on_one_rank.serial_share,
                    .is_oversubscribed = is_oversubscribed(ranks)};
}

std::optional<RaceRow> ScalingExperiment::race(int slaves) {
  RaceRow row{slaves, std::min(slaves, count(locations_))};
  for (const TrialFigures& trial : repeat(canonical_, slaves, row.ranks)) {
    row.lengths.push_back(trial.length);
    row.seconds.push_back(setup_.settings.budget.target ? trial.seconds_to_target : trial.seconds);
    row.busy += trial.busy / setup_.repeats;
  }
  row.is_oversubscribed = is_oversubscribed(row.ranks);
  if (hooks_.should_stop && hooks_.should_stop()) return std::nullopt;
  return row;
}

std::vector<ScalingExperiment::TrialFigures> ScalingExperiment::repeat(
    const CanonicalInstance& canonical, int slaves, int ranks) {
  Settings settings = setup_.settings;
  settings.slaves = slaves;
  settings.speeds.resize(slaves <= count(settings.speeds) ? slaves : 0);
  std::vector<TrialFigures> trials;
  for (; count(trials) < setup_.repeats; ++settings.seed) {
    master_.use_ranks(ranks);
    const Stopwatch clock;
    const RunRecord record = solve(master_, canonical, method_, {}, settings, clock, hooks_).record;
    const Seconds seconds = clock.elapsed();
    const auto& [busy, parallel] = master_.times();
    trials.push_back(
        {.seconds = seconds,
         .seconds_to_target = seconds_to(settings.budget.target, record.trace),
         .length = static_cast<double>(setup_.units.to_user(static_cast<Amount>(record.length))),
         .busy = 100 * mean(busy) / seconds,
         .imbalance = percent_above(std::ranges::max(busy), mean(busy)),
         .serial_share = 100 * (1 - parallel / seconds)});
  }
  return trials;
}

ScalingExperiment::TrialFigures ScalingExperiment::time(const CanonicalInstance& canonical,
                                                        int slaves, int ranks) {
  const std::vector<TrialFigures> trials = repeat(canonical, slaves, ranks);
  const auto all = [&](double TrialFigures::*figure) {
    std::vector<double> values(trials.size());
    std::ranges::transform(trials, values.begin(), figure);
    return values;
  };
  return {.seconds = median(all(&TrialFigures::seconds)),
          .length = mean(all(&TrialFigures::length)),
          .imbalance = median(all(&TrialFigures::imbalance)),
          .serial_share = median(all(&TrialFigures::serial_share))};
}

/// The first cities along the space-filling curve lie together, as densely as in the whole.
CanonicalInstance ScalingExperiment::part_for(int slaves) const {
  const SearchInstance& whole = canonical_.instance();
  const auto cities = static_cast<City>(
      std::max<std::int64_t>(1, std::int64_t{whole.size()} * slaves / setup_.slave_counts.back()));
  SearchInstance part = whole.select(identity_tour(cities));
  for (const Edge& edge : whole.fixed_edges()) {
    if (std::max(edge.a, edge.b) < cities) part.fix(edge);
  }
  return CanonicalInstance(part);
}

bool ScalingExperiment::is_oversubscribed(int ranks) const {
  std::map<std::string, std::set<int>> cores;
  std::map<std::string, int> ranks_on;
  for (const Greeting& location : std::span(locations_).first(ranks)) {
    cores[location.host].insert(location.cores.begin(), location.cores.end());
    ++ranks_on[location.host];
  }
  return std::ranges::any_of(
      ranks_on, [&](const auto& host) { return host.second > count(cores[host.first]); });
}

}  // namespace meguri::internal

#include "solve/scaling.hpp"

#include <algorithm>
#include <cstdint>
#include <map>
#include <numeric>
#include <set>
#include <span>
#include <string>

#include "core/statistics.hpp"

namespace meguri::internal {
namespace {

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

}  // namespace

ScalingExperiment::ScalingExperiment(Master& master, const CanonicalInstance& problem,
                                     const Method& method, const ScalingPlan& plan,
                                     const Hooks& hooks)
    : master_(master),
      problem_(problem),
      method_(method),
      plan_(plan),
      hooks_(hooks),
      seats_(master.call_roll()) {}

std::optional<ScalingRow> ScalingExperiment::measure(int slaves) {
  const int ranks = std::min(slaves, count(seats_));
  if (!one_slave_) one_slave_ = time(plan_.is_weak ? part_for(1) : problem_, 1, 1);
  const std::optional<CanonicalInstance> part =
      plan_.is_weak ? std::optional(part_for(slaves)) : std::nullopt;
  const CanonicalInstance& problem = part ? *part : problem_;
  const Timing on_one_rank = slaves == 1 ? *one_slave_ : time(problem, slaves, 1);
  const Timing together = ranks == 1 ? on_one_rank : time(problem, slaves, ranks);
  double reference = plan_.optimum.value_or(one_slave_->length);
  if (plan_.is_weak && slaves > 1) reference = time(problem, 1, 1).length;
  if (hooks_.should_stop && hooks_.should_stop()) return std::nullopt;

  return ScalingRow{.slaves = slaves,
                    .ranks = ranks,
                    .cities = problem.original_size(),
                    .seconds = together.seconds,
                    .one_rank_seconds = on_one_rank.seconds,
                    .one_slave_seconds = one_slave_->seconds * (plan_.is_weak ? slaves : 1),
                    .length = together.length,
                    .gap = percent_above(together.length, reference),
                    .imbalance = together.imbalance,
                    .serial_share = on_one_rank.serial_share,
                    .is_oversubscribed = is_oversubscribed(ranks)};
}

ScalingExperiment::Timing ScalingExperiment::time(const CanonicalInstance& problem, int slaves,
                                                  int ranks) {
  Settings settings = plan_.settings;
  settings.slaves = slaves;
  settings.speeds.resize(slaves <= count(settings.speeds) ? slaves : 0);
  std::vector<double> seconds;
  std::vector<double> lengths;
  std::vector<double> imbalances;
  std::vector<double> serial_shares;
  for (int repeat = 0; repeat < plan_.repeats; ++repeat, ++settings.seed) {
    master_.employ(ranks);
    const Stopwatch clock;
    const Length length =
        solve(master_, problem, method_, {}, settings, clock, hooks_).record.length;
    lengths.push_back(static_cast<double>(plan_.ruler.to_user(static_cast<Amount>(length))));
    seconds.push_back(clock.elapsed());
    const auto& [busy, shared] = master_.effort();
    imbalances.push_back(percent_above(std::ranges::max(busy), mean(busy)));
    serial_shares.push_back(100 * (1 - shared / seconds.back()));
  }
  return {median(seconds), mean(lengths), median(imbalances), median(serial_shares)};
}

/// The first cities along the space-filling curve lie together, as densely as in the whole.
CanonicalInstance ScalingExperiment::part_for(int slaves) const {
  const Instance& whole = problem_.instance();
  const auto cities = static_cast<City>(
      std::max<std::int64_t>(1, std::int64_t{whole.size()} * slaves / plan_.slave_counts.back()));
  Instance part = whole.select(identity_tour(cities));
  for (const Edge& edge : whole.fixed_edges()) {
    if (std::max(edge.a, edge.b) < cities) part.fix(edge);
  }
  return CanonicalInstance(part);
}

bool ScalingExperiment::is_oversubscribed(int ranks) const {
  std::map<std::string, std::set<int>> cores;
  std::map<std::string, int> tenants;
  for (const Seat& seat : std::span(seats_).first(ranks)) {
    cores[seat.host].insert(seat.cores.begin(), seat.cores.end());
    ++tenants[seat.host];
  }
  return std::ranges::any_of(
      tenants, [&](const auto& host) { return host.second > count(cores[host.first]); });
}

}  // namespace meguri::internal

#include "solve/run.hpp"

#include <algorithm>
#include <utility>

#include "core/open_path.hpp"

namespace meguri::internal {
namespace {

/// A search has stalled after so many rounds without a gain, or as many as came before them.
constexpr std::int64_t fewest_idle_rounds = 5;

}  // namespace

Run::Run(Master& master, const CanonicalInstance& problem, const Settings& settings,
         const Stopwatch& clock, const Hooks& hooks, Keeper& keeper)
    : master_(master),
      problem_(problem),
      hidden_length_(problem.expansion_cost()),
      settings_(settings),
      clock_(clock),
      hooks_(hooks),
      keeper_(keeper) {}

void Run::offer(Solution solution) {
  if (has_tour() && solution.score() > best_.score()) return;
  const bool is_shorter = !has_tour() || solution.score() < best_.score();
  best_ = std::move(solution);
  if (!is_shorter) return;
  last_gaining_round_ = rounds_;
  trace_.push_back({elapsed(), static_cast<Amount>(reported_length()), reported_objective()});
  report_progress();
}

void Run::offer(Tour tour) {
  tour = with_fixed_edges(instance(), with_open_end_seated(instance(), std::move(tour)));
  offer(assessed(instance(), fleet(), std::move(tour)));
}

void Run::begin_stage(int index, double part) {
  if (index != bookmark_.stage) bookmark_ = {index, 0, bookmark_.streams, {}};
  const Seconds now = elapsed();
  stage_end_ = now + part * (settings_.budget.time_limit - now);
  stage_reason_ = StopReason::finished;
  rounds_ = last_gaining_round_ = bookmark_.rounds;
}

void Run::announce(std::string_view activity) {
  activity_ = activity;
  report_progress();
}

void Run::report_progress() const {
  if (!hooks_.on_progress) return;
  if (!has_tour()) return hooks_.on_progress({elapsed(), activity_});
  hooks_.on_progress({elapsed(), activity_, trace_.back().length, trace_.back().objective});
}

Deadline Run::deadline() {
  return Deadline(time_left(), [this] {
    report_progress();
    const std::optional<StopReason> reason = interruption();
    if (reason == StopReason::cancelled && has_tour()) keeper_.rescue(best_);
    return reason.has_value();
  });
}

bool Run::begin_round() {
  const std::int64_t idle = rounds_ - last_gaining_round_;
  if (settings_.budget.ends_on_stall && idle >= std::max(fewest_idle_rounds, last_gaining_round_)) {
    stage_reason_ = StopReason::stalled;
    return false;
  }
  const bool has_begun = begin_short_round();
  if (has_begun && is_save_due()) save(best_);
  return has_begun;
}

bool Run::begin_short_round() {
  if (!interruption()) bookmark_.rounds = rounds_;
  if (settings_.budget.rounds && rounds_ >= *settings_.budget.rounds) {
    stage_reason_ = StopReason::rounds;
    return false;
  }
  if (interruption() || time_left() <= 0) {
    stage_reason_ = StopReason::time_limit;
    return false;
  }
  ++rounds_;
  return true;
}

void Run::keep(Population population) {
  bookmark_.population = std::move(population);
  if (!bookmark_.population.tours.empty() && is_save_due()) save(best_);
}

void Run::save(const Solution& snapshot) { keeper_.save(snapshot, bookmark_); }

std::optional<StopReason> Run::interruption() const {
  const Budget& budget = settings_.budget;
  if (budget.target && has_tour() && reported_objective() <= *budget.target)
    return StopReason::target;
  if (hooks_.should_stop && hooks_.should_stop()) return StopReason::cancelled;
  if (elapsed() >= budget.time_limit) return StopReason::time_limit;
  return std::nullopt;
}

}  // namespace meguri::internal

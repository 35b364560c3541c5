#include "solve/best_tour.hpp"

#include <utility>

namespace meguri::internal {

bool BestTour::offer(Solution solution, Seconds now) {
  if (exists() && solution.score() > solution_.score()) return false;
  const bool is_better = !exists() || solution.score() < solution_.score();
  solution_ = std::move(solution);
  if (is_better && !canonical_.instance().is_forbidden_length(solution_.length)) {
    trace_.push_back({now, static_cast<Amount>(reported_length()), reported_objective()});
    compare_with_bound();
  }
  return is_better;
}

Amount BestTour::reported_objective() const {
  return canonical_.fleet().is_several() ? solution_.objective + canonical_.objective_offset()
                                         : static_cast<Amount>(reported_length());
}

void BestTour::set_lower_bound(const LowerBound& bound) {
  lower_bound_ = bound;
  compare_with_bound();
}

/// Measuring the unrounded length takes time, so it is done only for a tour whose integer length
/// already passes.
void BestTour::compare_with_bound() {
  constexpr double most_rounding = 2e-4;  // In percent.
  if (!lower_bound_ || !is_allowed()) return;
  const auto gap_of = [&](Amount length) {
    return proven_gap(length, lower_bound_->proven).value_or(infinity);
  };
  const double wanted = settings_.budget.gap.value();
  const bool is_met = reported_length() <= lower_bound_->optimal_up_to;
  double gap = gap_of(static_cast<Amount>(reported_length()));
  if (const auto& measure = settings_.approximation.true_length;
      measure && (is_met || gap <= wanted))
    gap = gap_of(measure(canonical_.expand(tour())));
  if (is_met && gap <= most_rounding) {
    proof_ = StopReason::optimal;
  } else if (gap <= wanted) {
    proof_ = StopReason::gap;
  }
}

}  // namespace meguri::internal

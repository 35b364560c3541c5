#include "solve/bounding.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "directed/assignment.hpp"
#include "meguri/error.hpp"
#include "parallel/bound_on_ranks.hpp"
#include "solve/plan.hpp"

namespace meguri::internal {
namespace {

bool is_paced(const BoundRequest& request) {
  return request.duration < infinity && !request.rounds;
}

bool is_complete(const Assignment& assignment) {
  return std::ranges::count(assignment.successors, no_city) == 0;
}

/// Gives the job the prices of the assignment problem as its first penalties. They take away what a
/// table charges for merely leaving or entering a city, and often prove nearly all there is.
void start_from(const Assignment& assignment, const SearchInstance& instance, BoundJob& job) {
  if (!is_complete(assignment)) return;
  for (City city = 0; city < count(assignment.successors); ++city) {
    const auto leaving = static_cast<double>(assignment.prices.leaving[city]);
    const auto entering = static_cast<double>(assignment.prices.entering[city]);
    if (instance.is_directed()) {
      job.first_penalties.insert(job.first_penalties.end(), {-leaving, -entering});
    } else {
      job.first_penalties.push_back(-(leaving + entering) / 2);
    }
  }
}

/// `offset` is a tour's length over the original cities less that over the bounded instance.
BoundJob job_for(const Workload& work, const Settings& settings, const BoundRequest& request,
                 Length offset) {
  constexpr std::int64_t most_rounds = 20;
  const double gap = settings.budget.gap.value_or(0) / 100;
  const BoundPlan plan = plan_bound(work, settings.budget.gap);
  BoundJob job{.duration = request.duration, .tolerance = plan.tolerance, .slaves = work.slaves};
  if (!is_paced(request))
    job.most_rounds = static_cast<int>(std::min(most_rounds, request.rounds.value_or(plan.rounds)));
  if (request.tour_length) {
    const auto length = static_cast<Amount>(*request.tour_length);
    // Rounding must not leave the proof just short of the gap.
    const Approximation& rounding = settings.approximation;
    const Amount needed = length / (1 + Amount{gap}) +
                          2 * (rounding.overcharge + rounding.relative_overcharge * length);
    job.enough = static_cast<Length>(std::ceil(std::min(length, needed))) - offset;
  }
  return job;
}

bool has_negative_edge(const SearchInstance& instance, Length base) {
  bool is_found = false;
  for (City from = 0; from < instance.size() && !is_found; ++from)
    instance.for_each_edge(from,
                           [&](City /*to*/, Length length) { is_found |= length + base < 0; });
  return is_found;
}

}  // namespace

void require_boundable(const Goal& goal) {
  if (goal.salesmen == 1) return;
  throw InputError("there is no lower bound for several salesmen, only for one tour or path");
}

FoundBound find_lower_bound(Master& master, const CanonicalInstance& canonical,
                            const Settings& settings, const Tuning& tuning,
                            const BoundRequest& request, const Deadline::PollHook& should_stop) {
  const Deadline deadline(request.duration, should_stop);
  const Approximation& approximation = settings.approximation;
  // TSPLIB's rounding can make a detour shorter than the direct edge. Then a tour may gain by
  // coming back to a spot, and a bound on the spots would not hold.
  const SearchInstance& spots = canonical.instance();
  std::optional<SearchInstance> unmerged;
  if (canonical.has_merged_cities() && spots.has_points() && !approximation.true_length)
    unmerged = canonical.unmerged();
  const SearchInstance& instance = unmerged ? *unmerged : spots;
  const Length offset = canonical.expansion_cost() - (unmerged ? canonical.cost_within_spots() : 0);
  std::optional<bool> may_be_negative;  // Found only if it matters, since that reads every cost.
  const auto of_originals = [&](Length bound) {
    if (!instance.has_points() && bound < -offset) {
      if (!may_be_negative)
        may_be_negative =
            canonical.gains_within_spots() || has_negative_edge(instance, canonical.base());
      if (!*may_be_negative) bound = -offset;
    }
    LowerBound lower = approximation.applied_to(bound + offset);
    if (instance.has_points())
      lower = {std::max<Amount>(0, lower.proven), std::max<Length>(0, lower.optimal_up_to)};
    return lower;
  };
  BoundJob job = job_for({instance.size(), settings.slaves, tuning}, settings, request, offset);
  Length least = std::numeric_limits<Length>::min();  // Stands in if the ascent gets no further.
  if (!instance.has_points() && instance.size() > 3) {
    const Assignment assignment = request.assignment != nullptr && is_complete(*request.assignment)
                                      ? *request.assignment
                                      : solve_assignment(instance, deadline.part(0.5));
    start_from(assignment, instance, job);
    if (!instance.is_estimated()) least = assignment.lower_bound().value_or(least);
  }
  job.duration = deadline.remaining();
  const BoundOutcome outcome =
      bound_on_ranks(master, instance, job, is_paced(request), deadline, [&](Length bound) {
        if (request.on_gain) request.on_gain(of_originals(std::max(least, bound)));
      });
  if (outcome.has_no_tour)
    throw NoTourFound("there is no tour: the allowed edges cannot join all cities in one");
  return {of_originals(std::max(least, outcome.bound)), outcome.has_converged};
}

}  // namespace meguri::internal

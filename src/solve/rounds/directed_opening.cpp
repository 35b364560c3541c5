#include "solve/rounds/directed_opening.hpp"

#include <limits>
#include <utility>

#include "construct/exact_tour.hpp"
#include "directed/directed_search.hpp"
#include "directed/improve.hpp"
#include "solve/rounds/directed_round.hpp"
#include "solve/rounds/piece_round.hpp"

namespace meguri::internal {

std::optional<DirectedOpening> open_directed(Run& run) {
  const SearchInstance& instance = run.instance();
  if (instance.size() <= most_cities_for_exact_tour) {
    run.offer(exact_tour(instance));
    return std::nullopt;
  }
  const Deadline deadline = run.deadline();
  run.set_activity("assign");
  const Stopwatch surveying;
  DirectedOpening opening{survey_arcs(instance, deadline)};
  const Seconds time_to_survey = surveying.elapsed();

  run.set_activity("patch");
  const ArcGraph graph(instance, opening.survey);
  // A resumed run must not use up a stream.
  Random random(run.seed());
  const Stopwatch building;
  run.offer(build_directed(graph, opening.survey.assignment.successors, 0, random, deadline));
  opening.seconds_per_city = building.elapsed() / instance.size();
  if (run.reason_to_stop() || meets_assignment(run, opening.survey)) return std::nullopt;

  // Sending a matrix takes up to as long as surveying it.
  if (run.is_paced() && run.has_allowed_tour() && run.time_left() < time_to_survey) {
    DirectedSearch search(graph, run.best().tour);
    search.descend(deadline);
    search.kick(std::numeric_limits<std::int64_t>::max(), random, deadline);
    run.offer(search.tour());
    run.set_stop_reason(StopReason::time_limit);
    return std::nullopt;
  }
  distribute_if_matrix(run);
  return opening;
}

}  // namespace meguri::internal

#include "parallel/tasks.hpp"

#include <memory>
#include <optional>
#include <utility>

#include "construct/greedy_paths.hpp"
#include "directed/improve.hpp"
#include "parallel/collectives.hpp"
#include "parallel/islands.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {
namespace {

TaskResult search_piece(Task& task, Team& team, const SearchInstance* held,
                        const Deadline& deadline) {
  const Stopwatch watch;
  auto& [source, search] = std::get<PieceWork>(task.work);
  const auto* excerpt = std::get_if<Excerpt>(&source);
  const std::optional<SearchInstance> piece = excerpt != nullptr
                                                  ? excerpt->to_instance(*held, deadline)
                                                  : std::move(std::get<SearchInstance>(source));
  if (!all_agree(team, piece.has_value(), deadline))
    return {identity_tour(excerpt != nullptr ? count(excerpt->cities) : 0)};
  Tour tour = identity_tour(piece.value().size());
  Random random(task.seed);
  if (const auto* options = std::get_if<GreedyLkOptions>(&search))
    return {greedy_lk_tour(*piece, *options, random, deadline)};
  const auto* lk = std::get_if<LkOptions>(&search);
  const auto paced = [&](EaxOptions options) {
    options.duration = task.duration - watch.elapsed();
    return options;
  };
  const auto evolve = [&](IslandOptions options) -> TaskResult {
    const IslandJob job{{}, std::move(tour), std::move(options), task.islands, task.seed};
    IslandsOutcome outcome = run_islands(team, *piece, job, nullptr, deadline);
    return {std::move(outcome.best.tour), {}, outcome.exchanges};
  };
  if (!piece->is_directed()) {
    if (lk != nullptr) return {improve_by_lk(*piece, std::move(tour), *lk, random, deadline)};
    return evolve(paced(std::get<EaxOptions>(search)));
  }
  if (lk != nullptr)
    return {improve_directed(*piece, std::move(tour), lk->kicks_per_city, random, deadline)};
  const Rank leader = team.group().first;
  ArcSurvey survey = team.rank() == leader ? survey_arcs(*piece, deadline) : ArcSurvey();
  broadcast_value(team, survey, leader);
  Tour built = first_directed_tour(ArcGraph(*piece, survey), random, deadline);
  if (tour_length(*piece, built) < tour_length(*piece, tour)) tour = std::move(built);
  return evolve(DirectedOptions{paced(std::get<EaxOptions>(search)), std::move(survey)});
}

TaskResult work_on(Task& task, Team& team, const RankContext& context,
                   const Deadline::PollHook& hook) {
  const Deadline deadline(task.time_limit, hook);
  Random random(task.seed);
  if (const auto* work = std::get_if<ShareWork>(&task.work))
    return {refine_share(work->share, work->options, random, deadline)};
  if (const auto* work = std::get_if<GreedyWork>(&task.work))
    return {greedy_tour_on_candidates(work->cities, random, deadline)};
  if (const auto* custom = std::get_if<CustomWork>(&task.work))
    return {{}, custom->request.empty() ? Bytes() : context.custom_runner(custom->request, hook)};
  return search_piece(task, team, context.held, deadline);
}

}  // namespace

TaskResult perform(Task& task, Group group, const RankContext& context,
                   const Deadline::PollHook& hook) {
  const Stopwatch watch;
  const std::unique_ptr<Team> alone = Team::alone();
  Team& team = group.size > 1 ? context.team : *alone;
  if (group.size > 1) {
    team.select_group(group);
    broadcast_value(team, task, group.first);
    task.duration -= watch.elapsed();
  }
  TaskResult result = work_on(task, team, context, throttled(hook));
  result.seconds = watch.elapsed();
  return result;
}

}  // namespace meguri::internal

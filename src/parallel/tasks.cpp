#include "parallel/tasks.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "directed/improve.hpp"
#include "parallel/collectives.hpp"

namespace meguri::internal {
namespace {

TaskResult with_order(const Tour& order) { return {.tour = pack_order(order)}; }

/// One rank's work on a task, for each kind of work.
struct Performance {
  Group& group;
  const Task& task;
  const RankContext& context;
  const SearchInstance* held;
  Seconds cut_off;

  Seconds until(Seconds moment) const { return moment - group.station().now(); }
  bool poll() const {
    group.poll();
    return group.is_stopped();
  }
  /// For work that ends when it was first meant to, or earlier.
  Deadline deadline() const {
    return Deadline(until(std::min(cut_off, group.end())),
                    [this] { return poll() || group.time_left() <= 0; });
  }
  void tell_master(Topic topic, const auto& value) const {
    group.station().send(master_rank, topic, group.ticket(), pack(value));
  }

  TaskResult operator()(const ShareWork& work) const {
    Random random(task.seed);
    return with_order(refine_share(work.share, work.options, random, deadline()));
  }

  TaskResult operator()(const GreedyWork& work) const {
    Random random(task.seed);
    return with_order(greedy_tour_on_candidates(work.cities, random, deadline()));
  }

  TaskResult operator()(const CustomWork& work) const {
    if (work.request.empty()) return {};
    return {.answer = context.custom_runner(work.request, [this] { return poll(); })};
  }

  TaskResult operator()(PieceWork& work) const {
    const Deadline in_time = deadline();
    const auto* excerpt = std::get_if<Excerpt>(&work.piece);
    const std::optional<SearchInstance> piece =
        excerpt != nullptr ? excerpt->to_instance(*held, in_time)
                           : std::move(std::get<SearchInstance>(work.piece));
    std::vector<char> have_piece{static_cast<char>(piece.has_value())};
    if (task.terms.gait == Gait::in_step) have_piece = gather_values(group, have_piece[0], in_time);
    if (!piece || std::ranges::count(have_piece, 0) > 0) return {.kind = TaskResult::Kind::part};

    Tour tour = identity_tour(piece->size());
    Random random(task.seed);
    if (const auto* options = std::get_if<GreedyLkOptions>(&work.search))
      return with_order(greedy_lk_tour(*piece, *options, random, in_time));
    if (const auto* lk = std::get_if<LkOptions>(&work.search)) {
      tour = piece->is_directed()
                 ? improve_directed(*piece, std::move(tour), lk->kicks_per_city, random, in_time)
                 : improve_by_lk(*piece, std::move(tour), *lk, random, in_time);
      return with_order(tour);
    }
    const auto& breeding = std::get<EaxOptions>(work.search);
    IslandJob job{{}, std::move(tour), breeding, task.terms.islands, task.seed};
    if (piece->is_directed() && work.is_region) {
      job.options = DirectedOptions{
          breeding, survey_by_ascent(*piece, {}, job.start, {breeding.ascent_steps}, in_time)};
    } else if (piece->is_directed()) {
      ArcSurvey survey = survey_arcs(*piece, in_time);
      Tour built = first_directed_tour(ArcGraph(*piece, survey), random, in_time);
      if (tour_length(*piece, built) < tour_length(*piece, job.start)) job.start = std::move(built);
      job.options = DirectedOptions{breeding, std::move(survey)};
    }
    return evolve(*piece, job, Tour(), true);
  }

  /// Islands on the whole instance may overrun their time, since a late result is better than
  /// none.
  TaskResult operator()(IslandJob& job) const { return evolve(*held, job, job.start, false); }

  TaskResult operator()(BoundJob& job) const {
    const Deadline in_time = deadline();
    job.duration = std::min(job.duration, group.time_left());
    const Crew crew{group.place(), group.size(),
                    [&](const Bytes& own) { return gather_bytes(group, own, in_time); }};
    const auto report = [&](Length bound) {
      if (group.place() == 0)
        tell_master(Topic::result, TaskResult{.kind = TaskResult::Kind::report, .bound = {bound}});
    };
    const BoundOutcome outcome = held_karp_bound(*held, job, crew, in_time, report);
    return {.kind = group.place() == 0 ? TaskResult::Kind::whole : TaskResult::Kind::part,
            .bound = outcome};
  }

  /// The master knows the `reference`, against which all tours to and from it are packed.
  TaskResult evolve(const SearchInstance& instance, IslandJob& job, const Tour& reference,
                    bool is_end_firm) const {
    const bool is_free = task.terms.gait == Gait::free;
    const Deadline in_time(until(cut_off),
                           [&] { return poll() || (is_end_firm && group.time_left() <= 0); });
    job.islands = task.terms.islands;
    if (is_free) set_duration(job.options, time_for_free_islands(group, instance.size()));
    // Fine penalties matter most for founding, which a resumed population has behind it.
    constexpr int ascent_steps_if_founded = 40;
    if (auto* eax = std::get_if<EaxOptions>(&job.options);
        eax != nullptr && is_free && task.terms.is_founded)
      eax->ascent_steps = std::min(eax->ascent_steps, ascent_steps_if_founded);
    const Islands islands = make_islands(group, task.terms.gait, instance, job, in_time);
    const TourPacker packer(reference);
    if (task.terms.has_inheritance) inherit(islands, packer);
    const auto result_of = [&](const Solution& best, TaskResult::Kind kind) {
      return TaskResult{kind, packer.pack(best.tour), best.length, best.objective};
    };
    const IslandReports reports{
        packer, task.terms.best_every, task.terms.population_every,
        [&](const Solution& best) {
          tell_master(Topic::result, result_of(best, TaskResult::Kind::report));
        },
        [&](const PackedIslands& saved) { tell_master(Topic::population, saved); }};
    const IslandsOutcome outcome =
        is_free ? run_freely(group, islands, job, reports, is_end_firm, in_time)
                : run_in_step(group, islands, job, context.hooks, in_time);
    // The second member's tour stands in if the leader is lost at the last moment.
    const bool is_whole = is_free ? outcome.is_of_all : group.place() == 0;
    if (!is_whole && (!is_free || group.place() > 1)) return {.kind = TaskResult::Kind::part};
    TaskResult result =
        result_of(outcome.best, is_whole ? TaskResult::Kind::whole : TaskResult::Kind::part);
    result.is_finished = outcome.is_finished;
    result.exchanges = outcome.exchanges;
    return result;
  }

  void inherit(const Islands& islands, const TourPacker& packer) const {
    for (const auto& island : islands) {
      const auto packed =
          unpack<PackedIslands>(group.receive(master_rank, Topic::inheritance).bytes());
      SavedIslands saved{{}, packed.progress, packed.time_used};
      for (const PackedTour& tour : packed.tours) saved.tours.push_back(packer.unpack(tour));
      island->resume_from(saved);
    }
  }
};

}  // namespace

City cities_carried_by(const Task& task) {
  if (const auto* work = std::get_if<ShareWork>(&task.work)) return work->share.cities.size();
  if (const auto* work = std::get_if<GreedyWork>(&task.work)) return work->cities.size();
  const auto* work = std::get_if<PieceWork>(&task.work);
  const auto* piece = work != nullptr ? std::get_if<SearchInstance>(&work->piece) : nullptr;
  return piece != nullptr ? piece->size() : 0;
}

void perform(Ticket ticket, const DoTask& order, const std::function<std::optional<Task>()>& fetch,
             const RankContext& context, const std::function<void()>& attend) {
  Station& station = context.station;
  const auto busy = [&] {
    const RankTime spent = station.spent();
    return spent.computing + spent.sending;
  };
  const Seconds busy_before = busy();
  Group group(station, ticket, order.end, attend);
  TaskResult result{.kind = TaskResult::Kind::part};
  try {
    std::optional<Task> task;
    std::shared_ptr<const SearchInstance> held;
    group.wait_until([&] {
      if (!task) task = fetch();
      if (task) held = context.holdings.find(task->terms.holding);
      return task && (held || task->terms.holding == 0);
    });
    group.set_members(task.value().members);
    if (!group.is_dropped())
      result =
          std::visit(Performance{group, *task, context, held.get(), order.cut_off}, task->work);
  } catch (const TaskDropped&) {  // NOLINT(bugprone-empty-catch): the master is told below.
  }
  if (group.is_dropped()) result = {.kind = TaskResult::Kind::part};
  result.seconds = busy() - busy_before;
  station.close_up_to(ticket);
  const Station::Doing sending(station, &RankTime::sending);
  station.send(master_rank, Topic::result, ticket, pack(result));
}

}  // namespace meguri::internal

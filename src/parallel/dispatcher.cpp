#include "parallel/dispatcher.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "parallel/message.hpp"

namespace meguri::internal {

Dispatcher::Dispatcher(Office& office, const Batch& batch, const std::vector<Member>& ranks,
                       Ticket holding, const Deadline& deadline)
    : office_(office),
      station_(office.station),
      batch_(batch),
      holding_(holding),
      deadline_(deadline),
      start_(station_.now()),
      first_ticket_(office.newest_ticket + 1) {
  form_workers(ranks);
  update_speeds();
  const bool is_timed = batch.timing != Batch::Timing::repeatable;
  order_of_giving_.resize(workers_.size());
  std::iota(order_of_giving_.begin(), order_of_giving_.end(), 0);
  // Of equal workers the master is served last, so that it stays free if tasks are few.
  if (!is_by_rank() && batch.tasks > 1) {
    std::ranges::stable_sort(order_of_giving_, std::greater(), [&](int worker) {
      return std::pair(workers_[worker].speed, workers_[worker].takes_tasks_ahead);
    });
  }
  if (batch.duration == infinity) {
    schedule_ = free_schedule(workers_, batch.tasks,
                              {.passes_at_once = !is_by_rank(), .repeats = is_timed});
    return;
  }
  Layout layout = batch.layout;
  layout.lanes.resize(workers_.size());
  schedule_ = paced_schedule(workers_, layout, start_, start_ + batch.duration);
}

void Dispatcher::form_workers(const std::vector<Member>& ranks) {
  for (const Lane& lane : batch_.layout.lanes) workers_.push_back({lane.ranks});
  if (workers_.empty()) {
    std::vector<Rank> all(ranks.size());
    std::ranges::transform(ranks, all.begin(), &Member::rank);
    if (is_by_rank()) std::ranges::sort(all);
    const int workers =
        batch_.islands > batch_.tasks ? std::clamp(batch_.tasks, 1, count(all)) : count(all);
    for (int worker = 0; worker < workers; ++worker) {
      const Slice slice = even_slice(count(all), workers, worker);
      workers_.push_back({{all.begin() + slice.first, all.begin() + slice.end}});
    }
  }
  // The master is the one rank that is never absent, so it is a worker of last resort.
  const auto has_master = [](const Worker& worker) {
    return std::ranges::count(worker.ranks, master_rank) > 0;
  };
  if (std::ranges::none_of(workers_, has_master)) workers_.push_back({{master_rank}});
  for (Worker& worker : workers_)
    worker.takes_tasks_ahead = worker.ranks != std::vector{master_rank};
}

void Dispatcher::update_speeds() {
  speeds_ = office_.roster.speeds();
  for (Worker& worker : workers_) {
    worker.speed = 0;
    for (const Rank rank : worker.ranks)
      worker.speed += office_.roster.is_absent(rank) ? 0 : speeds_[rank];
  }
}

/// How long a rank may be silent before its work goes to others. A rank that works sends a pulse
/// many times a second, but a few steps on a large instance take long without one.
Seconds Dispatcher::patience() const {
  constexpr Seconds least = 0.35;
  constexpr Seconds most = 5;
  constexpr Seconds for_populations = 1;
  if (is_stopping_) return batch_.following.population_every < infinity ? for_populations : least;
  if (batch_.timing == Batch::Timing::repeatable) return most;
  const Seconds whole = std::min(batch_.duration, station_.now() - start_ + deadline_.remaining());
  return std::clamp(whole / 25, least, most);
}

void Dispatcher::run() {
  RankContext context = office_.context;
  context.hooks = batch_.following.hooks;
  while (true) {
    attend();
    station_.wait_until([&] {
      const bool is_ready = !own_tasks_.empty() || is_over();
      if (!is_ready) attend();
      return is_ready;
    });
    if (own_tasks_.empty()) break;
    OwnTask own = std::move(own_tasks_.front());
    own_tasks_.pop_front();
    perform(
        own.ticket, own.order, [&] { return std::optional(std::move(own.task)); }, context,
        [&] { attend(); });
  }
  while (!attempts_.empty()) close(attempts_.begin()->first);
  station_.close_up_to(office_.newest_ticket);
  office_.times.parallel += station_.now() - start_;
}

bool Dispatcher::is_over() const {
  // No thread may still read the master's instance when the master goes on.
  if (station_.team().shares_memory() && unanswered_ > 0) return false;
  return (is_stopping_ || !schedule_->has_tasks()) &&
         std::ranges::all_of(workers_, [](const Worker& worker) { return worker.given.empty(); });
}

void Dispatcher::attend() {
  station_.poll();
  while (!office_.answers.empty()) {
    const Station::Doing computing(station_, &RankTime::computing);
    const Letter letter = std::move(office_.answers.front());
    office_.answers.pop_front();
    if (letter.topic == Topic::result) {
      read_result(letter);
    } else {
      read_population(letter);
    }
    // The worker that has just become free should not wait for the other results to be read.
    if (!is_stopping_ && has_news_ && schedule_->has_tasks()) give_tasks();
  }
  if (!is_stopping_ && deadline_.poll_passed()) {
    is_stopping_ = true;
    for (const auto& [ticket, attempt] : attempts_) notify(ticket, {Notice::Kind::stop});
  }
  constexpr Seconds between_revisions = 2e-3;
  if (!has_news_ && station_.now() < revised_at_ + between_revisions) return;
  revised_at_ = station_.now();
  check_presence();
  update_speeds();
  if (is_stopping_) return;
  for (const Assigned& changed : schedule_->revise(revised_at_))
    notify(changed.ticket, {Notice::Kind::repace, changed.end});
  give_tasks();
}

/// Every free worker gets a task before any gets one ahead. A master that shares its core is away
/// for longer than a short task takes, so it gives more.
void Dispatcher::give_tasks() {
  const bool is_often_away = station_.speed().share < 0.7;
  const int most_ahead = is_often_away && batch_.duration == infinity ? 3 : 1;
  has_news_ = false;
  Seconds now = station_.now();
  for (int given = 0; given <= most_ahead; ++given) {
    for (const int index : order_of_giving_) {
      const Worker& worker = workers_[index];
      if (worker.speed == 0 || count(worker.given) != given ||
          (given > 0 && !worker.takes_tasks_ahead))
        continue;
      if (const std::optional<Assigned> assigned = schedule_->next(index, now)) {
        if (deadline_.poll_passed()) return schedule_->give_back(index, assigned->task, 1);
        give(index, *assigned);
        station_.poll();
        now = station_.now();
      }
    }
  }
}

void Dispatcher::give(int worker, Assigned assigned) {
  const Station::Doing computing(station_, &RankTime::computing);
  const Stopwatch serial;
  const Following& following = batch_.following;
  Task task = batch_.make(assigned.task);
  office_.roster.allow_for(cities_carried_by(task));
  const int islands = even_slice(batch_.islands, batch_.tasks, assigned.task).size();
  std::vector<Rank> ranks;
  for (const Rank rank : workers_[worker].ranks) {
    if (office_.roster.is_absent(rank) ||
        (batch_.islands > 0 && count(ranks) == std::max(1, islands)))
      continue;
    ranks.push_back(rank);
    task.members.push_back({rank, speeds_[rank]});
  }
  const PackedIslands* saved =
      following.populations != nullptr ? &(*following.populations)[assigned.task] : nullptr;
  task.terms = {keeps_step() ? Gait::in_step : Gait::free,
                std::max(islands, count(ranks)),
                holding_,
                saved != nullptr && !saved->tours.empty(),
                saved != nullptr && saved->progress > 0,
                following.best_every,
                following.population_every};

  const Ticket ticket = assigned.ticket = office_.new_ticket();
  workers_[worker].given.push_back(assigned);
  attempts_[ticket] = {assigned.task, worker, ranks, {ranks.begin(), ranks.end()}};
  unanswered_ += count(ranks);
  const DoTask order{master_rank, assigned.end, station_.now() + deadline_.remaining()};
  const bool has_master = std::erase(ranks, master_rank) > 0;
  const Station::Doing sending(station_, &RankTime::sending);
  if (!ranks.empty()) {
    office_.parcels.send(ticket, pack(task), ranks, [&](Rank slave, Rank source) {
      office_.order(slave, ticket, DoTask{source, order.end, order.cut_off});
    });
  }
  if (task.terms.has_inheritance) bequeath(ticket, task, *saved);
  if (has_master) own_tasks_.push_back({ticket, order, std::move(task)});
  office_.times.parallel -= serial.elapsed();
}

/// Deals the tours to the islands in turn, and to free ones by their ranks' speeds.
void Dispatcher::bequeath(Ticket ticket, const Task& task, const PackedIslands& saved) {
  std::vector<Member> owners;
  for (int place = 0; place < count(task.members); ++place) {
    const Slice own = even_slice(task.terms.islands, count(task.members), place);
    owners.insert(owners.end(), own.size(),
                  {task.members[place].rank, keeps_step() ? 1 : task.members[place].speed});
  }
  std::vector<PackedIslands> shares(owners.size(), {{}, saved.progress, saved.time_used});
  const auto crowding = [&](int at) { return (count(shares[at].tours) + 0.5) / owners[at].speed; };
  for (const PackedTour& tour : saved.tours) {
    int island = 0;
    for (int at = 1; at < count(owners); ++at)
      island = crowding(at) < crowding(island) ? at : island;
    shares[island].tours.push_back(tour);
  }
  for (int island = 0; island < count(owners); ++island)
    station_.send(owners[island].rank, Topic::inheritance, ticket, pack(shares[island]));
}

void Dispatcher::notify(Ticket ticket, Notice notice) {
  for (const Rank rank : attempts_.at(ticket).working)
    station_.send(rank, Topic::notice, ticket, pack(notice));
}

void Dispatcher::read_result(const Letter& letter) {
  auto result = unpack<TaskResult>(letter.bytes());
  result.speed = speeds_[letter.from];
  const bool has_ended = result.kind != TaskResult::Kind::report;
  if (has_ended && letter.from < count(office_.times.busy))
    office_.times.busy[letter.from] += result.seconds;
  if (has_ended && letter.ticket >= first_ticket_) --unanswered_;
  const auto found = attempts_.find(letter.ticket);
  if (found == attempts_.end()) return;
  Attempt& attempt = found->second;
  if (has_ended) attempt.working.erase(letter.from);
  const Stopwatch serial;
  if (result.kind == TaskResult::Kind::whole) {
    finish(letter.ticket, &result);
  } else {
    const bool has_news = !has_ended || !result.tour.empty();
    if (has_news && batch_.following.on_report) batch_.following.on_report(attempt.task, result);
  }
  office_.times.parallel -= serial.elapsed();
  has_news_ = has_news_ || has_ended;
}

/// A task's population is replaced once every member has sent its part anew.
void Dispatcher::read_population(const Letter& letter) {
  const auto found = attempts_.find(letter.ticket);
  if (found == attempts_.end() || batch_.following.populations == nullptr) return;
  Attempt& attempt = found->second;
  unpack_into(letter.bytes(), attempt.populations[letter.from]);
  attempt.have_saved.insert(letter.from);
  const auto is_awaited = [&](Rank rank) {
    return !attempt.have_saved.contains(rank) && !station_.is_absent(rank, letter.ticket);
  };
  if (std::ranges::none_of(attempt.working, is_awaited)) keep_population(attempt);
}

void Dispatcher::keep_population(Attempt& attempt) const {
  if (std::exchange(attempt.have_saved, {}).empty()) return;
  PackedIslands all;
  // The islands go by one clock, so the latest part tells best where they are.
  for (const auto& [rank, part] : attempt.populations) {
    all.progress = std::max(all.progress, part.progress);
    all.time_used = std::max(all.time_used, part.time_used);
    all.tours.insert(all.tours.end(), part.tours.begin(), part.tours.end());
  }
  // Some tours may be between islands, or on a silent member. Earlier ones make up their number.
  PackedIslands& kept = (*batch_.following.populations)[attempt.task];
  for (std::size_t at = all.tours.size(); at < kept.tours.size(); ++at)
    all.tours.push_back(std::move(kept.tours[at]));
  kept = std::move(all);
}

/// Ends every attempt at the task. There is no result if the group's leader was lost at the end.
void Dispatcher::finish(Ticket ticket, const TaskResult* result) {
  Attempt& attempt = attempts_.at(ticket);
  const int task = attempt.task;
  const bool was_accepted = std::exchange(attempt.is_accepted, true);
  if (!was_accepted) schedule_->note_done(attempt.worker, task, result ? result->seconds : 0);
  // Members that were stopped still have their populations to send.
  const bool lingers = result != nullptr && !result->is_finished && is_stopping_ &&
                       batch_.following.population_every < infinity;
  std::vector<Ticket> others;
  for (const auto& [other, at] : attempts_) {
    if (at.task == task && (other != ticket || !lingers)) others.push_back(other);
  }
  for (const Ticket other : others) close(other);
  if (result != nullptr && !was_accepted) batch_.accept(task, *result);
}

void Dispatcher::close(Ticket ticket) {
  notify(ticket, {Notice::Kind::drop});
  office_.parcels.drop(ticket);
  if (is_stopping_) keep_population(attempts_.at(ticket));
  std::deque<Assigned>& given = workers_[attempts_.at(ticket).worker].given;
  const bool was_first = !given.empty() && given[0].ticket == ticket;
  std::erase_if(given, [&](const Assigned& task) { return task.ticket == ticket; });
  if (was_first && !given.empty()) given[0].start = std::min(station_.now(), given[0].end);
  attempts_.erase(ticket);
  has_news_ = true;
}

void Dispatcher::check_presence() {
  office_.roster.find_absent(patience(), office_.newest_ticket);
  std::vector<Ticket> tickets;
  tickets.reserve(attempts_.size());
  for (const auto& [ticket, attempt] : attempts_) tickets.push_back(ticket);
  for (const Ticket ticket : tickets) {
    const auto found = attempts_.find(ticket);
    if (found == attempts_.end()) continue;
    Attempt& attempt = found->second;
    const auto is_absent = [&](Rank rank) { return station_.is_absent(rank, ticket); };
    if (attempt.members.size() == 1) {
      check_lone_rank(ticket, attempt);
    } else if (!attempt.is_accepted &&
               (keeps_step() ? std::ranges::any_of(attempt.members, is_absent)
                             : std::ranges::all_of(attempt.members, is_absent))) {
      const int worker = attempt.worker;
      const int task = attempt.task;
      close(ticket);
      schedule_->give_back(worker, task, part_left(task));
    } else if (std::ranges::all_of(attempt.working, is_absent)) {
      finish(ticket, nullptr);
    }
  }
}

/// A rank that works alone goes on while it is absent. If it speaks again before another has begun
/// its task, nothing is lost.
void Dispatcher::check_lone_rank(Ticket ticket, Attempt& attempt) {
  const bool is_absent = office_.roster.is_absent(attempt.members[0]);
  std::deque<Assigned>& given = workers_[attempt.worker].given;
  if (attempt.working.empty()) {
    finish(ticket, nullptr);
  } else if (is_absent && !attempt.orphaned) {
    const auto assigned = std::ranges::find(given, ticket, &Assigned::ticket);
    attempt.orphaned = *assigned;
    given.erase(assigned);
    schedule_->give_back(attempt.worker, attempt.task, part_left(attempt.task));
  } else if (!is_absent && attempt.orphaned) {
    if (!schedule_->take_back(attempt.task)) return close(ticket);
    given.push_back(*std::exchange(attempt.orphaned, std::nullopt));
  }
}

double Dispatcher::part_left(int task) const {
  const std::vector<PackedIslands>* populations = batch_.following.populations;
  return populations != nullptr ? 1 - (*populations)[task].time_used : 1;
}

}  // namespace meguri::internal

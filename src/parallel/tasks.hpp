#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <tuple>
#include <variant>
#include <vector>

#include "bound/held_karp.hpp"
#include "construct/greedy_paths.hpp"
#include "construct/khat.hpp"
#include "evolve/eax_island.hpp"
#include "improve/chained_lk.hpp"
#include "improve/pieces.hpp"
#include "model/packed_tour.hpp"
#include "model/records/run_record.hpp"
#include "parallel/group.hpp"
#include "parallel/holdings.hpp"
#include "parallel/islands.hpp"
#include "parallel/orders.hpp"

namespace meguri::internal {

/// Refine one share of the coarse tour.
struct ShareWork {
  Share share;
  KhatOptions options;

  auto fields() { return std::tie(share.cities, share.cluster_sizes, share.anchors, options); }
};

/// Build a greedy tour of the cities.
struct GreedyWork {
  SearchInstance cities;

  auto fields() { return std::tie(cities); }
};

using PieceSearch = std::variant<LkOptions, EaxOptions, GreedyLkOptions>;

/// Improve the tour 0, 1, 2, ... of one piece.
struct PieceWork {
  /// A piece of a matrix would be large, so it comes as an excerpt of the instance that the rank
  /// holds.
  std::variant<SearchInstance, Excerpt> piece;
  PieceSearch search;
  bool is_region = false;  // Whether it is cut from an instance in which nearness means something.

  auto fields() { return std::tie(piece, search, is_region); }
};

/// Work that a higher folder defines, such as a trial of `bench`. The rank passes the request to
/// its CustomRunner, unless it is empty.
struct CustomWork {
  Bytes request;

  auto fields() { return std::tie(request); }
};

using CustomRunner = Bytes (*)(const Bytes& request, const Deadline::PollHook& hook);

/// The parts of a task that the dispatcher sets.
struct Terms {
  Gait gait = Gait::in_step;
  int islands = 1;                // The group has at most as many members.
  Ticket holding = 0;             // If above 0, the instance that the work refers to.
  bool has_inheritance = false;   // Whether the master sends tours for the islands to begin with.
  bool is_founded = false;        // Whether those are all that the islands need.
  Seconds best_every = infinity;  // As in IslandReports.
  Seconds population_every = infinity;
};

/// What one slave, or one group of slaves, does. If the group keeps in step, its result depends on
/// nothing else, unless time runs out. An IslandJob and a BoundJob are for the held instance.
struct Task {
  std::variant<ShareWork, GreedyWork, PieceWork, CustomWork, IslandJob, BoundJob> work;
  Seed seed = 0;
  std::vector<Member> members{};
  Terms terms{};

  auto fields() { return std::tie(work, seed, members, terms); }
};

/// 0 for a task that only refers to a held instance.
City cities_carried_by(const Task& task);

/// A task's result, or a report of how far it has come.
struct TaskResult {
  enum class Kind : std::uint8_t {
    report,
    /// The member's work has ended, but the result is another's to send. Any tour is a report.
    part,
    whole,
  };

  Kind kind = Kind::whole;
  /// An order of the task's cities, or for an IslandJob a tour packed against its start.
  PackedTour tour{};
  Length length = 0;  // Only for an IslandJob, like the next two.
  double objective = 0;
  bool is_finished = false;
  Bytes answer{};  // The reply to CustomWork.
  BoundOutcome bound{};
  Exchanges exchanges{};
  Seconds seconds = 0;  // For which the rank has worked.
  double speed = 1;     // The rank's, which the dispatcher fills in.

  auto fields() {
    return std::tie(kind, tour, length, objective, is_finished, answer, bound, exchanges, seconds);
  }
};

/// What a rank has at hand for its tasks.
struct RankContext {
  Station& station;
  Holdings& holdings;
  CustomRunner custom_runner = nullptr;
  const IslandHooks* hooks = nullptr;  // On the master, while it leads islands in step.
};

/// Does this rank's part of a task, and sends the master the result. `fetch` is called until it
/// gives the task, and `attend` about once a millisecond; that must poll the station.
void perform(Ticket ticket, const DoTask& order, const std::function<std::optional<Task>()>& fetch,
             const RankContext& context, const std::function<void()>& attend);

}  // namespace meguri::internal

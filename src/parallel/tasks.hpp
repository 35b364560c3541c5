#pragma once

#include <tuple>
#include <variant>

#include "construct/greedy_paths.hpp"
#include "construct/khat.hpp"
#include "evolve/eax_island.hpp"
#include "improve/chained_lk.hpp"
#include "improve/pieces.hpp"
#include "model/records/run_record.hpp"
#include "parallel/team.hpp"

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

  auto fields() { return std::tie(piece, search); }
};

/// Work that a higher folder defines, such as a trial of `bench`. The rank passes the request to
/// its CustomRunner, unless it is empty.
struct CustomWork {
  Bytes request;

  auto fields() { return std::tie(request); }
};

using CustomRunner = Bytes (*)(const Bytes& request, const Deadline::PollHook& hook);

/// What one slave, or one group of slaves, does. Its result depends on nothing else, unless time
/// runs out.
struct Task {
  std::variant<ShareWork, GreedyWork, PieceWork, CustomWork> work;
  Seed seed = 0;
  /// If finite, the search paces itself to end after this time. Otherwise its work is fixed.
  Seconds duration = infinity;
  /// The task is cut short after this time. The dispatcher sets it.
  Seconds time_limit = infinity;
  /// The number of islands for edge assembly. The group has at most as many ranks.
  int islands = 1;

  auto fields() { return std::tie(work, seed, duration, time_limit, islands); }
};

struct TaskResult {
  Tour tour{};     // An order of the task's cities.
  Bytes answer{};  // The reply to CustomWork.
  Exchanges exchanges{};
  Seconds seconds = 0;

  auto fields() { return std::tie(tour, answer, exchanges, seconds); }
};

/// What a rank has at hand for its tasks.
struct RankContext {
  Team& team;
  CustomRunner custom_runner = nullptr;
  const SearchInstance* held = nullptr;  // See Master::distribute.
};

/// Does a task. Collective among the group: its first rank passes the task, and the others an empty
/// one. It uses the task up. The search polls `hook`, which can end it early.
TaskResult perform(Task& task, Group group, const RankContext& context,
                   const Deadline::PollHook& hook);

}  // namespace meguri::internal

#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <tuple>
#include <variant>
#include <vector>

#include "model/search_instance.hpp"
#include "parallel/station.hpp"

namespace meguri::internal {

// The master's orders to another rank. They are small and arrive in order. Where one has a
// `source`, a parcel with the order's ticket comes from that rank; see `Parcels`.

/// The first order, which sets the rank's clock. It answers with a Greeting.
struct Welcome {};
/// Take part in the Task that the parcel holds, after those that were ordered before.
struct DoTask {
  Rank source = master_rank;
  /// On the team's clock. If finite, the task paces itself to end then.
  Seconds end = infinity;
  Seconds cut_off = infinity;  // The task is cut short then in any case.
};
/// Hold the instance that the parcel holds, for the tasks that name this holding.
struct HoldInstance {
  Rank source = master_rank;
  Ticket holding = 0;
  /// If above 0, the parcel lacks a matrix of this many entries, which `keeper` has or will have.
  std::size_t weights = 0;
  Rank keeper = master_rank;
  bool is_keeper_on_node = false;
};
/// The same for a rank that shares the master's memory, and so needs no copy.
struct LendInstance {
  Ticket holding = 0;
  const SearchInstance* instance = nullptr;
};
struct ReleaseInstance {
  Ticket holding = 0;
};
/// Measure this rank's speed for so long, unless a task comes.
struct ProbeSpeed {
  Seconds duration = 0;
};
/// Send a Pulse at once.
struct RollCall {};
/// Say farewell once the parcel, the master's last word, is here and nothing is left to send.
struct Dismiss {
  Rank source = master_rank;
};
/// Return from `serve`: every rank has said farewell, or is lost.
struct Leave {
  bool has_lost_ranks = false;
  bool has_strays = false;  // See Team::expect_strays.
};

using Order = std::variant<Welcome, DoTask, HoldInstance, LendInstance, ReleaseInstance, ProbeSpeed,
                           RollCall, Dismiss, Leave>;

/// The master's word on a task that it has ordered.
struct Notice {
  enum class Kind : std::uint8_t {
    repace,  ///< End at `end` instead.
    stop,    ///< End now, and send what there is.
    drop,    ///< End now, since nobody wants the result.
  };

  Kind kind = Kind::stop;
  Seconds end = infinity;
};

/// Where a rank runs, and a hash of what it was started to do; 0 fits anything.
struct Greeting {
  std::string host;
  std::vector<int> cores;
  std::uint64_t job = 0;

  auto fields() { return std::tie(host, cores, job); }
};

}  // namespace meguri::internal

#pragma once

#include <cstdint>
#include <functional>

#include "parallel/master.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

struct Dismissal {
  Packet last_word;  // See `Master::dismiss`.
  bool has_lost_ranks = false;
};

/// The main loop of every rank but the master: carries out orders until the master dismisses it.
/// `job` is for the Greeting.
Dismissal serve(Team& team, CustomRunner custom_runner = nullptr, std::uint64_t job = 0);

/// Calls `lead` on this thread, as the master of a team of `threads`. The others are started here,
/// and have ended when this returns or throws. An exception on any of them is thrown here.
void lead_threads(int threads, const std::function<void(Master&)>& lead,
                  CustomRunner custom_runner = nullptr);

}  // namespace meguri::internal

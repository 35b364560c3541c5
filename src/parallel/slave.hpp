#pragma once

#include <functional>

#include "model/records/run_record.hpp"
#include "parallel/master.hpp"
#include "parallel/orders.hpp"
#include "parallel/team.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// The main loop of every rank but the master: carries out orders until the master dismisses it.
void serve(Team& team, CustomRunner custom_runner = nullptr);

RankLocation own_location();

/// This rank's host, its peak memory, and how much of `seconds` it did not spend waiting.
RankRecord describe_rank(const Team& team, Seconds seconds);

/// Calls `lead` on this thread, as the master of a team of `threads`. The others are started here,
/// and have ended when this returns or throws. An exception on any of them is thrown here.
void lead_threads(int threads, const std::function<void(Master&)>& lead,
                  CustomRunner custom_runner = nullptr);

}  // namespace meguri::internal

#pragma once

#include "core/deadline.hpp"
#include "core/run_record.hpp"
#include "parallel/orders.hpp"
#include "parallel/team.hpp"

namespace meguri::internal {

/// The whole life of every rank but the master: follows orders until it is dismissed.
void serve(Team& team, ErrandRunner errands = nullptr);

TaskResult perform_timed(const Task& task, ErrandRunner errands,
                         const Deadline::Interrupt& interrupt);

Seat own_seat();

/// This rank's host, its peak memory, and how much of `seconds` it did not spend waiting.
RankRecord describe_rank(const Team& team, Seconds seconds);

}  // namespace meguri::internal

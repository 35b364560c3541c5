#pragma once

#include <deque>
#include <vector>

#include "parallel/holdings.hpp"
#include "parallel/orders.hpp"
#include "parallel/parcels.hpp"
#include "parallel/roster.hpp"
#include "parallel/station.hpp"
#include "parallel/tasks.hpp"

namespace meguri::internal {

/// Where the ranks' time went.
struct RankTimes {
  std::vector<Seconds> busy;  // Each rank's time on tasks.
  Seconds parallel = 0;       // The wall time of batches, less the master's serial work in them.
};

/// What the master keeps from one batch to the next.
struct Office {
  Office(Team& team, CustomRunner custom_runner);

  void order(Rank slave, Ticket ticket, const Order& order);
  Ticket new_ticket() { return ++newest_ticket; }

  Station station;
  Parcels parcels{station};
  Holdings holdings{station, parcels};
  Roster roster{station};
  RankContext context;
  Ticket newest_ticket = 0;
  std::deque<Letter> answers;  // Results and populations, in the order of arrival.
  RankTimes times;
};

}  // namespace meguri::internal

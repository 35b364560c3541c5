#pragma once

#include <map>
#include <memory>
#include <set>
#include <vector>

#include "parallel/office.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// See `Master::lease`.
using Lease = std::shared_ptr<const SearchInstance>;

/// The master's side of `Holdings`: it knows which rank holds which instance, and sends each only
/// once.
class Distributor {
 public:
  explicit Distributor(Office& office);

  /// Returns the number of the holding. It waits only for a large matrix, only for ranks that
  /// answer, and only for a part of the time. A rank that is later gets tasks when it is ready.
  Ticket distribute(const SearchInstance& instance, const std::vector<Member>& ranks,
                    const Deadline& deadline);
  /// Whether a task on that rank would find the instance without a long wait.
  bool holds(Rank rank, const SearchInstance& instance) const;
  Lease lease(const SearchInstance& instance);

 private:
  struct Holding {
    std::weak_ptr<const SearchInstance> lease;
    Ticket number = 0;
    std::set<Rank> ordered{master_rank};
    /// The ranks that lack its matrix, each with the keeper of its node.
    std::map<Rank, Rank> fetching{};
    /// They form a binary tree, with the master at its root.
    std::vector<Rank> keepers{master_rank};
    std::vector<Ticket> parcels{};
  };

  void forget(const SearchInstance& instance);
  /// Those that have not been ordered to hold it, or wait in vain for an absent keeper.
  std::vector<Rank> unserved(const Holding& holding, const std::vector<Member>& ranks) const;
  void await_fetchers(const Holding& holding, const Deadline& deadline, const Deadline& in_time);
  void send(const SearchInstance& instance, Holding& holding, const std::vector<Rank>& slaves);

  Office& office_;
  std::map<const SearchInstance*, Holding> holdings_;
};

}  // namespace meguri::internal

#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "model/search_instance.hpp"
#include "parallel/orders.hpp"
#include "parallel/parcels.hpp"
#include "parallel/station.hpp"

namespace meguri::internal {

/// The whole instances that a rank holds for its tasks, each under a number from the master.
///
/// A large matrix comes apart from its instance. One rank of each node, its keeper, fetches it in
/// blocks from the keeper of another node, and passes each block on as it comes. The other ranks of
/// the node map the keeper's memory, or failing that fetch a copy too.
class Holdings {
 public:
  Holdings(Station& station, Parcels& parcels);

  /// The instance must outlive the holding and its tasks.
  void borrow(Ticket holding, const SearchInstance& instance);
  /// Begins to get the instance. If it has a matrix apart, the master is told when that is here.
  void expect(Ticket ticket, const HoldInstance& order);
  void release(Ticket holding);
  /// Null until all of it is here.
  std::shared_ptr<const SearchInstance> find(Ticket holding) const;

 private:
  /// A request for entries of a matrix or, without any, for its address.
  struct Wanted {
    std::size_t first = 0;
    std::size_t end = 0;
  };

  struct Entry {
    std::shared_ptr<const SearchInstance> instance;
    std::vector<Letter> requests;  // Those that cannot be answered yet.
    Ticket ticket = 0;
    HoldInstance order;
    std::vector<Length> fetched;
    std::size_t asked_up_to = 0;
    std::optional<Weights> weights;
  };

  void tend();
  void complete(Ticket holding, Entry& entry, const Bytes& parcel);
  void fetch_blocks(Ticket holding, Entry& entry);
  void receive(const Letter& letter);
  bool answer(const Entry& entry, const Letter& request);

  Station& station_;
  Parcels& parcels_;
  std::map<Ticket, Entry> entries_;
};

}  // namespace meguri::internal

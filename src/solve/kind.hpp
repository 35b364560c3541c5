#pragma once

#include <memory>
#include <optional>
#include <string>

#include "model/search_instance.hpp"
#include "solve/plan.hpp"

namespace meguri::internal {

class Run;
struct Assignment;
struct Borders;

/// How `auto` would begin, for a dry run.
struct OpeningForecast {
  std::string first_tour;  // Words such as "greedy, on the master".
  bool is_quick = false;   // Whether it opens with a curve tour.
  Spread spread = Spread::clumped;
};

/// What differs between the kinds of problem: points, symmetric costs, directed costs, and several
/// salesmen. A run chooses its kind once. The round loop and the plan serve every kind through this
/// interface, and never ask which it is.
///
/// A search calls `open`, or `build` and `descend`, and then the other three in each round.
class Kind {
 public:
  Kind() = default;
  Kind(const Kind&) = delete;
  Kind& operator=(const Kind&) = delete;
  virtual ~Kind() = default;

  /// What the plan needs to know, to size the rounds for this kind.
  virtual Workload workload(City cities, int slaves, const Tuning& tuning) const {
    return {.cities = cities, .slaves = slaves, .tuning = tuning};
  }
  /// With fewer cities than this, all tours are alike and there is nothing to search.
  virtual City fewest_cities_to_search() const { return 4; }
  /// `time` is infinite for a run in rounds. Returns nothing if the rounds cannot be foreseen.
  virtual std::optional<OpeningForecast> forecast(const SearchInstance& instance,
                                                  const Workload& work, Seconds time) const = 0;

  /// Offers a good first tour, in a few microseconds for each city. A kind whose descent makes that
  /// tour does nothing here.
  virtual void build(Run& run) = 0;
  /// Gets ready for the rounds, usually by a descent whose time sets `work.descent_pace`. Returns
  /// false if no rounds should follow.
  virtual bool descend(Run& run, Workload& work) = 0;
  /// `build`, unless the run is resuming, and then `descend`; or a quicker way to the same end.
  virtual bool open(Run& run, Workload& work);

  /// Offers what a descent on the master makes of another tour than the best.
  virtual void descend_from(Run& /*run*/, const Tour& /*tour*/) {}

  /// False once the kind knows that more rounds would gain nothing.
  virtual bool may_gain(const Run& /*run*/) const { return true; }
  /// Searches long for a way to remove the forbidden edges that the best tour still has.
  virtual void repair(Run& run);
  /// A last quick try at the same, for a run that would otherwise end without a tour.
  virtual void salvage(Run& /*run*/) {}
  /// Carries out one round. `borders` are those between the last round's pieces, and become this
  /// round's.
  virtual void search(Run& run, const RoundPlan& round, Borders& borders) = 0;

  /// The instance's assignment problem, if the search has solved it; the lower bound starts there.
  virtual const Assignment* assignment() const { return nullptr; }
};

std::unique_ptr<Kind> choose_kind(const SearchInstance& instance, int salesmen);

// Those that it chooses from, in kinds/.
std::unique_ptr<Kind> points_kind();
std::unique_ptr<Kind> symmetric_costs_kind();
std::unique_ptr<Kind> directed_kind();
std::unique_ptr<Kind> salesmen_kind();

}  // namespace meguri::internal

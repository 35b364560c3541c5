#include "directed/assignment.hpp"

#include <algorithm>
#include <utility>

#include "directed/cheapest_arcs.hpp"
#include "directed/matching.hpp"

namespace meguri::internal {
namespace {

constexpr int arcs_added_in_pass = 10;
constexpr int most_passes = 12;
constexpr City fewest_cities_per_cycle_if_tight = 50;
constexpr double part_of_time_unless_tight = 0.3;
constexpr City rows_between_clock_checks = 32;

class AssignmentSolver {
 public:
  AssignmentSolver(const SearchInstance& instance, const Deadline& deadline)
      : instance_(instance),
        deadline_(deadline),
        matching_({std::vector<City>(instance.size(), no_city),
                   {std::vector<Length>(instance.size()),
                    std::vector<Length>(instance.size(), instance.allowed_bound())}}),
        result_(matching_.assignment()),
        entering_(result_.prices.entering.data()) {}

  Assignment solve() && {
    const Countdown unless_tight(part_of_time_unless_tight * deadline_.remaining());
    for (City from = 0; from < instance_.size() && has_time(from); ++from) {
      instance_.for_each_edge(
          from, [&](City to, Length length) { entering_[to] = std::min(entering_[to], length); });
    }
    for (int pass = 1; add_cheap_arcs(pass); ++pass) {
      result_.is_bound = pass == most_passes || !assign_all();
      if (result_.is_bound || (unless_tight.passed() && !is_tight(result_))) break;
    }
    return std::move(result_);
  }

 private:
  bool has_time(City done) {
    is_late_ = is_late_ || ((done + 1) % rows_between_clock_checks == 0 && deadline_.poll_passed());
    return !is_late_;
  }

  /// Sets each leaving price as high as all arcs allow, and releases the cities that then have a
  /// cheaper arc than their own. Returns false if time ran out.
  bool add_cheap_arcs(int pass) {
    for (City from = 0; from < instance_.size() && has_time(from); ++from) {
      CheapestArcs cheapest(arcs_added_in_pass, static_cast<Seed>(pass));
      cheapest.offer_leaving(instance_, from, result_.prices);
      if (cheapest.entries().empty()) continue;
      for (const CheapestArcs::Entry& entry : cheapest.entries()) matching_.add(entry.arc);
      const Length least = result_.prices.leaving[from] = cheapest.entries()[0].cost;
      const City to = result_.successors[from];
      if (to != no_city && instance_.distance(from, to) - entering_[to] > least)
        matching_.release(from);
    }
    return !is_late_;
  }

  /// Returns whether any city lacked a successor.
  bool assign_all() {
    // A search that fails has looked at much of the graph.
    constexpr int most_failures = 16;
    bool has_searched = false;
    for (City from = 0, failures = 0;
         from < instance_.size() && failures < most_failures && has_time(from); ++from) {
      if (result_.successors[from] != no_city) continue;
      has_searched = true;
      if (matching_.search(from) || (add_way_out(from) && matching_.search(from))) {
        matching_.augment();
      } else {
        ++failures;
      }
    }
    return has_searched || is_late_;
  }

  /// The arcs known so far lead to no city without an owner, so this adds the cheapest that do.
  bool add_way_out(City from) {
    CheapestArcs cheapest(arcs_added_in_pass, 0);
    instance_.for_each_edge(from, [&](City to, Length length) {
      if (!matching_.has_owner(to)) cheapest.offer({from, to, length}, length - entering_[to]);
    });
    for (const CheapestArcs::Entry& entry : cheapest.entries()) matching_.add(entry.arc);
    return !cheapest.entries().empty();
  }

  const SearchInstance& instance_;
  const Deadline& deadline_;
  bool is_late_ = false;
  Matching matching_;
  Assignment& result_;
  Length* entering_;
};

}  // namespace

Assignment solve_assignment(const SearchInstance& instance, const Deadline& deadline) {
  return AssignmentSolver(instance, deadline).solve();
}

bool is_tight(const Assignment& assignment) {
  return count_cycles(assignment.successors).cycles <=
         1 + count(assignment.successors) / fewest_cities_per_cycle_if_tight;
}

CycleCount count_cycles(std::vector<City> successors) {
  CycleCount found;
  City smallest = count(successors) + 1;
  for (City first = 0; first < count(successors); ++first) {
    if (successors[first] == no_city) continue;
    City size = 0;
    for (City city = first; city != no_city && successors[city] != no_city; ++size)
      city = std::exchange(successors[city], no_city);
    ++found.cycles;
    if (size < smallest) found.in_smallest = first;
    smallest = std::min(smallest, size);
  }
  return found;
}

}  // namespace meguri::internal

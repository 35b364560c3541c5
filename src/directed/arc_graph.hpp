#pragma once

#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "directed/assignment.hpp"
#include "geometry/search_graph.hpp"
#include "model/search_instance.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// What the directed searches need to know of an instance, apart from its distances. Finding it
/// reads all arcs several times, so that is done once and the result is sent to the other ranks.
struct ArcSurvey {
  Assignment assignment;
  Prices prices;        // Those that guide the searches.
  ArcLists candidates;  // With their lengths.

  auto fields() { return std::tie(assignment, prices, candidates); }
};

/// If the assignment is tight, its prices serve, and the candidates are the cheapest arcs
/// that leave and enter each city. Otherwise those prices are misleading, so Held and Karp's ascent
/// finds others, and the candidates are the α-nearest of those arcs.
///
/// Each step gets a part of the time that is left. After the deadline, cities get no candidates.
ArcSurvey survey_arcs(const SearchInstance& instance, const Deadline& deadline);

/// The entering prices by which the arcs for an ascent are chosen.
enum class FirstPrices : std::uint8_t { shortest_arcs, none, assignment };

struct AscentPlan {
  int steps = 100;  // At most.
  FirstPrices start = FirstPrices::shortest_arcs;
  bool is_wide = false;  // Whether the cheapest arcs at the final prices are candidates too.
};

/// A survey whose prices come from the ascent. It needs a good tour, or else a solved assignment.
ArcSurvey survey_by_ascent(const SearchInstance& instance, Assignment assignment, const Tour& tour,
                           AscentPlan plan, const Deadline& deadline);

/// Has no assignment, and only the cheapest arcs as candidates. It reads all arcs twice.
ArcSurvey quick_survey(const SearchInstance& instance, const Deadline& deadline);

/// A directed instance with the reduced cost of any arc, and each city's candidates.
class ArcGraph {
 public:
  /// Both arguments must outlive the graph.
  ArcGraph(const SearchInstance& instance, const ArcSurvey& survey);

  const SearchInstance& instance() const { return instance_; }
  const ArcSurvey& survey() const { return survey_; }
  City size() const { return instance_.size(); }

  Length cost(City from, City to) const {
    return survey_.prices.reduced_cost({from, to, instance_.distance(from, to)});
  }
  /// The arc with its reduced cost in place of its length.
  Arc arc(City from, City to) const { return {from, to, cost(from, to)}; }
  /// The length of a tour that has this reduced cost.
  Length length_of(Length cost) const { return (cost + sum_of_prices_) / survey_.prices.scale; }

  /// Where a search may go from the city, cheapest first. There may be nowhere.
  std::span<const Candidate> candidates(City from) const {
    return {candidates_.begin() + survey_.candidates.first(from),
            candidates_.begin() + survey_.candidates.first(from + 1)};
  }
  /// See `hubs_of`.
  bool is_hub(City city) const { return is_hub_[city]; }
  /// The cost of the city's cheapest candidate; hardly any arc from it is cheaper.
  Length least_cost(City from) const {
    return candidates(from).empty() ? 0 : candidates(from)[0].cost;
  }

 private:
  const SearchInstance& instance_;
  const ArcSurvey& survey_;
  Length sum_of_prices_;
  std::vector<bool> is_hub_;
  std::vector<Candidate> candidates_;
};

/// Whether near cities have near cities in common, as on a map. Only then do pieces have any use.
bool has_neighbourhoods(const ArcGraph& graph);

}  // namespace meguri::internal

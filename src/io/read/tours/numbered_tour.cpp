#include "io/read/tours/tour_readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "model/message.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

using Custom = NumberedTour::Custom;

/// What decides between ids and positions.
struct NumberRange {
  std::int64_t numbers = 0;
  std::int64_t ids = 0;  // How many of the numbers are ids of the problem.
  CityId lowest = std::numeric_limits<CityId>::max();
  CityId highest = std::numeric_limits<CityId>::min();
};

NumberRange range_of(const NumberedTour& tour, const Problem& problem) {
  NumberRange range;
  for (const NumberList& route : tour.routes) {
    for (const ListedNumber& listed : route) {
      ++range.numbers;
      if (problem.ids.find(listed.number)) ++range.ids;
      range.lowest = std::min(range.lowest, listed.number);
      range.highest = std::max(range.highest, listed.number);
    }
  }
  return range;
}

/// The number of the first city if the numbers are positions, or nothing if they are ids. A tour
/// with a few wrong ids must stay wrong, so positions need strong evidence.
std::optional<CityId> first_position(const NumberedTour& tour, const NumberRange& range,
                                     const RouteBuilder& builder) {
  const City cities = builder.problem().instance.size();
  if (tour.custom == Custom::rows && range.lowest == 1 &&
      (range.highest <= cities || builder.request().may_be_outdated))
    return 1;
  if (range.lowest == 1 && range.ids == 0 && range.highest <= cities) return 1;
  if (range.lowest != 0) return std::nullopt;
  if (tour.custom == Custom::positions) return 0;
  const bool fits = range.highest < cities;
  const bool are_positions = builder.problem().ids.find(0) ? fits && 2 * range.ids < range.numbers
                             : tour.custom == Custom::ids
                                 ? fits && range.numbers >= cities
                                 : fits || builder.request().may_be_outdated;
  return are_positions ? std::optional<CityId>(0) : std::nullopt;
}

/// How many numbers of a single list lie just past the cities 1 to n, if no other is out of place.
std::int64_t numbers_past_the_cities(const NumberedTour& tour, const NumberRange& range,
                                     City cities) {
  if (tour.routes.size() != 1 || range.lowest != 1 || range.highest != range.numbers) return 0;
  return range.ids == cities ? range.numbers - cities : 0;
}

/// Turns a cycle through the depot and its copies into routes that each begin at the depot.
std::vector<NumberList> cut_at_depot_copies(NumberList cycle, CityId depot, CityId last_city) {
  const auto is_depot = [&](const ListedNumber& listed) {
    return listed.number == depot || listed.number > last_city;
  };
  std::ranges::rotate(cycle, std::ranges::find_if(cycle, is_depot));
  std::vector<NumberList> routes;
  for (const ListedNumber& listed : cycle) {
    if (is_depot(listed)) routes.emplace_back();
    routes.back().push_back({is_depot(listed) ? depot : listed.number, listed.line});
  }
  return routes;
}

using EdgeIndex = std::int32_t;

/// Puts edges that come in any order into the order and direction of a walk along them.
std::vector<ListedEdge> chained(const std::vector<ListedEdge>& edges, const RouteBuilder& builder) {
  constexpr EdgeIndex none = -1;
  std::unordered_map<CityId, std::array<EdgeIndex, 2>> edges_at;
  for (EdgeIndex at = 0; at < count(edges); ++at) {
    for (const CityId end : {edges[at].from, edges[at].to}) {
      auto& own = edges_at.try_emplace(end, std::array{none, none}).first->second;
      if (own[1] != none)
        builder.refuse(edges[at].line, fmt::format("city {} has more than two edges", end));
      own[own[0] == none ? 0 : 1] = at;
    }
  }
  CityId city = edges[0].from;
  bool is_path = false;  // A path is walked from the end that is listed first.
  for (const ListedEdge& edge : edges) {
    for (const CityId end : {edge.from, edge.to}) {
      if (edges_at[end][1] == none && !std::exchange(is_path, true)) city = end;
    }
  }
  std::vector<ListedEdge> chain;
  EdgeIndex backwards = 0;
  std::vector<bool> is_walked(edges.size());
  for (EdgeIndex at = edges_at[city][0]; at != none && !is_walked[at];) {
    is_walked[at] = true;
    backwards += edges[at].from == city ? 0 : 1;
    const CityId next = edges[at].from == city ? edges[at].to : edges[at].from;
    chain.push_back({std::exchange(city, next), next, edges[at].line});
    at = edges_at[city][edges_at[city][0] == at ? 1 : 0];
  }
  const auto missed = std::find(is_walked.begin(), is_walked.end(), false);
  if (missed != is_walked.end()) {
    builder.refuse(edges[missed - is_walked.begin()].line,
                   fmt::format("this edge is not joined to the first {}, so there is no one tour",
                               chain.size()));
  }
  if (!builder.problem().instance.is_directed()) return chain;
  // The walk may have begun at the end of a path, but no edge may oppose the others.
  if (backwards > 0 && backwards < count(edges))
    builder.refuse(edges[0].line,
                   "the costs are directed, but these edges do not all lead one way");
  if (backwards == 0) return chain;
  std::ranges::reverse(chain);
  for (ListedEdge& edge : chain) std::swap(edge.from, edge.to);
  return chain;
}

void add_chain(const std::vector<ListedEdge>& chain, NumberedTour::Custom custom,
               RouteBuilder& builder) {
  const Goal& goal = builder.request().goal;
  if (chain.back().to != chain[0].from && !goal.is_open && !goal.end &&
      !builder.request().may_be_outdated) {
    builder.refuse(chain.back().line,
                   message("no edge leads back from {} to {}; for a path, add {}", chain.back().to,
                           chain[0].from, Option::open));
  }
  NumberedTour tour{{{{chain[0].from, chain[0].line}}}, custom};
  for (const ListedEdge& edge : chain) tour.routes[0].push_back({edge.to, edge.line});
  builder.set_return_is_explicit();
  add_numbered_tour(std::move(tour), builder);
}

}  // namespace

std::vector<NumberList> cut_at_minus_ones(const NumberList& numbers, const Problem& problem) {
  std::vector<NumberList> routes(1);
  bool awaits_city_minus_one = problem.ids.find(-1).has_value();
  for (const ListedNumber& listed : numbers) {
    if (listed.number != -1 || std::exchange(awaits_city_minus_one, false)) {
      routes.back().push_back(listed);
    } else if (!routes.back().empty()) {
      routes.emplace_back();
    }
  }
  if (routes.back().empty()) routes.pop_back();
  return routes;
}

void add_numbered_tour(NumberedTour tour, RouteBuilder& builder) {
  const Problem& problem = builder.problem();
  const TourRequest& request = builder.request();
  const City cities = problem.instance.size();
  const NumberRange range = range_of(tour, problem);
  const std::optional<CityId> first = first_position(tour, range, builder);
  if (first)
    builder.describe(fmt::format("with the cities numbered from {} in their order", *first));
  // Numbers that could be rows as well as ids deserve a word on which they are taken for.
  if (!first && !tour.names_its_ids && problem.table && problem.table->are_ids_inferred &&
      range.lowest == 1 && range.highest <= cities) {
    builder.describe(message("the ids in the column {}; for the numbers of rows, add {}",
                             quoted_text(problem.table->header[problem.table->columns[Role::id]]),
                             mention(Option::id, "none")));
  }
  if (first || (problem.table && !problem.table->columns.has(Role::id))) builder.set_lists_rows();

  const std::int64_t extra = numbers_past_the_cities(tour, range, cities);
  Message hint;
  if (extra > 0 &&
      (extra + 1 == request.goal.salesmen || (tour.has_depot_copies && !request.may_be_outdated))) {
    const CityId depot = problem.ids.of(request.goal.start.value_or(problem.depot.value_or(0)));
    tour.routes = cut_at_depot_copies(std::move(tour.routes[0]), depot, cities);
    builder.describe(
        fmt::format("LKH's routes for several salesmen, with the numbers above {} for copies of "
                    "the depot, city {}",
                    cities, depot));
  } else if (extra > 0 && 2 * extra < cities) {
    hint =
        message("; if that is a copy of the depot, add {}", mention(Option::salesmen, extra + 1));
  }

  for (const NumberList& route : tour.routes) {
    for (const auto& [number, line] : route) {
      std::optional<City> city;
      if (!first) city = problem.ids.find(number);
      if (first && number - *first < cities) city = static_cast<City>(number - *first);
      if (city) {
        builder.add(*city, line);
      } else {
        builder.add_unknown(fmt::format("city {}", number), line, hint);
      }
    }
    builder.end_route();
  }
}

bool is_chain(const std::vector<ListedEdge>& edges) {
  const auto is_gap = [](const ListedEdge& a, const ListedEdge& b) { return a.to != b.from; };
  return edges.size() > 1 && std::ranges::adjacent_find(edges, is_gap) == edges.end();
}

void add_edge_tour(const std::vector<ListedEdge>& edges, NumberedTour::Custom custom,
                   RouteBuilder& builder) {
  if (is_chain(edges)) return add_chain(edges, custom, builder);
  add_chain(chained(edges, builder), custom, builder);
}

}  // namespace meguri::internal

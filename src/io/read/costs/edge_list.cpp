#include "io/read/costs/cost_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "io/cells/strings.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/problem/no_edge.hpp"
#include "model/tour.hpp"
#include "support/text.hpp"

namespace meguri::internal {

EdgeList::EdgeList(std::string name, const EdgeOptions& options)
    : file_{std::move(name), {}, {"the edges"}},
      graph_{.direction = options.is_directed ? Direction::directed : Direction::symmetric},
      no_edge_(options.no_edge) {}

City EdgeList::city_of(std::string_view label) {
  const auto [found, is_new] = cities_.try_emplace(label_key(label), count(file_.labels));
  if (is_new) file_.labels.push_back(found->first);
  return found->second;
}

void EdgeList::add(std::string_view from, std::string_view to, double cost, LineNumber line) {
  const auto fail = [&](std::string_view cause) { fail_at(file_.name, line, cause); };
  if (from.empty() || to.empty()) fail("an edge needs two cities, but one is missing");
  if (graph_.edges.size() == max_listed_edges)
    fail(fmt::format("more than the limit of {} edges", max_listed_edges));
  graph_.edges.push_back({city_of(from), city_of(to), unless_marked(cost, no_edge_)});
  lines_.push_back(line);
}

/// Compares the edges that join the same two cities.
void EdgeList::check_repeats() {
  const std::vector<CostEdge>& edges = graph_.edges;
  std::vector<std::pair<std::int64_t, std::int32_t>> pairs;
  pairs.reserve(edges.size());
  for (const auto& [from, to, cost] : edges)
    pairs.emplace_back(std::int64_t{std::min(from, to)} << 32 | std::max(from, to), count(pairs));
  std::ranges::sort(pairs);
  LineNumber first_repeat = std::numeric_limits<LineNumber>::max();
  for (std::size_t next = 0; next < pairs.size();) {
    std::array cheapest{-1, -1};  // For each direction.
    for (const std::int64_t pair = pairs[next].first;
         next < pairs.size() && pairs[next].first == pair; ++next) {
      const std::int32_t at = pairs[next].second;
      int& own = cheapest[edges[at].from < edges[at].to ? 0 : 1];
      if (own >= 0 && edges[at].cost != edges[own].cost)
        first_repeat = std::min(first_repeat, lines_[at]);
      if (own < 0 || edges[at].cost < edges[own].cost) own = at;
    }
    const auto [early, late] = std::minmax(cheapest[0], cheapest[1]);
    if (early < 0 || graph_.direction == Direction::directed) continue;
    const double there = edges[early].cost;
    const double back = edges[late].cost;
    if (there == back || std::abs(there - back) <= 1e-9 * std::min(std::abs(there), std::abs(back)))
      continue;
    fail_at(
        file_.name, lines_[late],
        "from {} to {} costs {}, but the other way {} on line {}; if edges lead one way, add {}",
        quoted_text(file_.labels[edges[late].from]), quoted_text(file_.labels[edges[late].to]),
        back, there, lines_[early], Option::directed);
  }
  if (first_repeat == std::numeric_limits<LineNumber>::max()) return;
  file_.notes.push_back(
      {first_repeat,
       "this edge was listed before with another cost; of such edges the cheapest counts"});
}

void EdgeList::sort_numbered_cities() {
  std::vector<std::int64_t> numbers;
  for (const std::string& label : file_.labels) {
    const std::optional<std::int64_t> number = parse_integer(label);
    if (!number) return;
    numbers.push_back(*number);
  }
  Tour order = identity_tour(graph_.size);
  std::ranges::stable_sort(order, {}, [&](City city) { return numbers[city]; });
  const std::vector<Position> position = positions_in(order);
  for (CostEdge& edge : graph_.edges) edge = {position[edge.from], position[edge.to], edge.cost};
  Cells sorted;
  sorted.reserve(order.size());
  for (const City city : order) sorted.push_back(std::move(file_.labels[city]));
  file_.labels = std::move(sorted);
}

CostFile EdgeList::finish() && {
  if (graph_.edges.empty()) fail_at(file_.name, 1, "the file has no edge");
  cities_ = {};
  graph_.size = count(file_.labels);
  check_repeats();
  sort_numbered_cities();
  note_case_twins(file_);
  if (const auto doubt = no_edge_ ? std::nullopt : doubt_about_marks(graph_))
    file_.notes.push_back({0, *doubt});
  file_.costs = std::move(graph_);
  return std::move(file_);
}

}  // namespace meguri::internal

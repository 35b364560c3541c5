#include "io/read/costs/cost_file.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "io/cells/strings.hpp"
#include "io/common/city_rows.hpp"
#include "io/read/costs/cost_rows.hpp"
#include "io/read/instance_format.hpp"
#include "model/costs/path_costs.hpp"
#include "model/limits.hpp"
#include "model/message.hpp"
#include "model/tour.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

CostGraph as_graph(const CostMatrix& matrix) {
  const bool is_directed = find_asymmetry(matrix).has_value();
  CostGraph graph{matrix.size, {}, is_directed ? Direction::directed : Direction::symmetric};
  for (City from = 0; from < matrix.size; ++from) {
    for (City to = 0; to < (is_directed ? matrix.size : from); ++to) {
      if (to != from && matrix.at(from, to) != infinity)
        graph.edges.push_back({from, to, matrix.at(from, to)});
    }
  }
  return graph;
}

/// The matrix whose city i is `chosen[i]`. A file's diagonal may hold anything.
CostMatrix matrix_among(const CostFile& file, const CostMatrix& matrix,
                        const std::vector<City>& chosen) {
  check_matrix_size(file.name, chosen.size());
  CostMatrix part = matrix.select(chosen);
  for (City from = 0; from < part.size; ++from) {
    for (City to = 0; to < part.size; ++to) {
      if (to != from && chosen[to] == chosen[from]) part.at(from, to) = 0;
    }
  }
  return part;
}

/// The graph whose city i is `chosen[i]`. Each stop at a node has all the node's edges.
CostGraph graph_among(const CostFile& file, const CostGraph& graph,
                      const std::vector<City>& chosen) {
  std::vector<std::vector<City>> stops_at(graph.size);
  for (City stop = 0; stop < count(chosen); ++stop) stops_at[chosen[stop]].push_back(stop);
  std::size_t most_edges = 0;
  for (const CostEdge& edge : graph.edges)
    most_edges += edge.from == edge.to ? 0 : stops_at[edge.from].size() * stops_at[edge.to].size();
  for (const City node : chosen) most_edges += stops_at[node].size() - 1;
  if (most_edges > max_listed_edges) {
    fail_in(file.name,
            "so many stops share its cities that they have more than the limit of {} edges; add {}",
            max_listed_edges, Option::via_paths);
  }
  CostGraph part{count(chosen), {}, graph.direction};
  part.edges.reserve(most_edges);
  const auto join_stops = [&](City from_node, City to_node, double cost) {
    for (const City from : stops_at[from_node]) {
      for (const City to : stops_at[to_node]) {
        if (from != to) part.edges.push_back({from, to, cost});
      }
    }
  };
  for (const auto& [from, to, cost] : graph.edges) {
    if (from != to) join_stops(from, to, cost);
  }
  for (City node = 0; node < graph.size; ++node) join_stops(node, node, 0);
  return part;
}

void refuse_negative_costs(const CostFile& file, const CostGraph& roads) {
  const auto edge = std::ranges::find_if(roads.edges, [](const auto& own) { return own.cost < 0; });
  if (edge == roads.edges.end()) return;
  const auto shown = [&](City city) {
    return file.labels.empty() ? std::to_string(city + 1) : quoted_text(file.labels[city]);
  };
  fail_in(file.name, "the cost from {} to {} is negative, which {} does not allow",
          shown(edge->from), shown(edge->to), Option::via_paths);
}

/// A table of the labels and places. Labels that may repeat have a column of ids before them.
std::shared_ptr<const Table> label_table(const CostFile& file) {
  const auto table = std::make_shared<Table>();
  const auto add = [&](Role role, const char* heading) {
    table->columns[role] = count(table->header);
    table->header.emplace_back(heading);
  };
  const bool has_ids = file.are_labels_loose;
  if (has_ids) add(Role::id, "id");
  add(Role::name, "name");
  if (!file.places.empty()) {
    add(Role::latitude, "latitude");
    add(Role::longitude, "longitude");
  }
  table->row = [has_ids, labels = file.labels, places = file.places](City city) {
    Cells cells;
    if (has_ids) cells.push_back(std::to_string(city + 1));
    cells.push_back(labels[city].empty() ? std::to_string(city + 1) : labels[city]);
    if (!places.empty())
      cells.insert(cells.end(), {plain_number(places[city].x), plain_number(places[city].y)});
    return cells;
  };
  return table;
}

}  // namespace

std::string label_key(std::string_view label) {
  label = trimmed(label);
  const bool is_code = label.size() > 1 && label[0] == '0' && is_digit(label[1]);
  const bool may_be_real = label.find('.') != npos;
  const std::optional<std::int64_t> whole =
      is_code || !may_be_real ? std::nullopt : parse_integer(label);
  return whole ? std::to_string(*whole) : composed(label);
}

void set_file_costs(Problem& problem, CostFile file, const std::vector<City>& chosen,
                    const EdgeOptions& options) {
  problem.reading = file.reading;
  add_notes(problem, file.name, file.notes);
  if (!file.off_road_note.empty())
    problem.notes.push_back(located(file.name, 0, file.off_road_note));
  auto* matrix = std::get_if<CostMatrix>(&file.costs);
  if (matrix != nullptr && !options.via_paths) {
    if (chosen != identity_tour(matrix->size)) *matrix = matrix_among(file, *matrix, chosen);
    return problem.set_costs(cost_instance(std::move(*matrix)));
  }
  if (count(chosen) > max_graph_cities) {
    fail_in(file.name, "its {} cities are more than the limit of {} for an edge list",
            chosen.size(), max_graph_cities);
  }
  if (matrix != nullptr) file.costs = as_graph(*matrix);
  auto& graph = std::get<CostGraph>(file.costs);
  if (options.via_paths) {
    refuse_negative_costs(file, graph);
    for (City node = count(file.labels); node < graph.size; ++node)
      file.labels.push_back(std::to_string(node + 1));
    return set_path_costs(problem, graph, chosen, std::move(file.labels));
  }
  if (chosen != identity_tour(graph.size)) graph = graph_among(file, graph, chosen);
  problem.set_costs(cost_instance(std::move(graph)));
}

Problem cost_problem(CostFile file, const EdgeOptions& options) {
  const City size = file.size();
  Problem problem;
  const std::optional<CityIds> ids =
      file.labels.empty() || file.are_labels_loose ? std::nullopt : whole_ids(file.labels);
  problem.ids = ids.value_or(CityIds(size));
  const auto is_plain = [](const std::string& label) {
    return label.size() == 1 || label[0] != '0';
  };
  if (!file.labels.empty() && !(ids && std::ranges::all_of(file.labels, is_plain)))
    problem.table = label_table(file);
  if (!file.places.empty()) problem.set_places(std::move(file.places));
  set_file_costs(problem, std::move(file), identity_tour(size), options);
  return problem;
}

}  // namespace meguri::internal

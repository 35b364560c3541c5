#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/common/city_rows.hpp"
#include "io/read/costs/cost_rows.hpp"
#include "io/read/instance.hpp"
#include "meguri/instance.hpp"
#include "meguri/internal.hpp"
#include "model/costs/costs.hpp"
#include "model/costs/path_costs.hpp"
#include "model/problem/cost_unit.hpp"
#include "model/problem/itinerary.hpp"
#include "model/problem/no_edge.hpp"
#include "model/tour.hpp"

namespace meguri {
namespace {

using internal::Problem;

void require_size(std::size_t cities, City most) {
  if (cities >= 1 && std::cmp_less_equal(cities, most)) return;
  throw InputError(fmt::format("an instance must have from 1 to {} cities, not {}", most, cities));
}

Problem problem_of_size(std::string name, std::size_t cities, City most = internal::max_cities) {
  require_size(cities, most);
  Problem problem;
  problem.name = std::move(name);
  problem.ids = internal::CityIds(static_cast<City>(cities));
  return problem;
}

void require_within(double value, double low, double high, std::string_view what,
                    std::size_t city) {
  if (value >= low && value <= high) return;
  throw InputError(fmt::format("{} of the city of index {} is {}, but must be from {} to {}", what,
                               city, value, low, high));
}

/// NaN or a cost past the limit, such as the largest double, forbids its edge as infinity does.
double checked_cost(double cost, std::size_t from, std::size_t to) {
  if (std::isnan(cost) || cost > internal::max_real_number) return internal::infinity;
  if (cost >= -internal::max_real_number) return cost;
  throw InputError(fmt::format(
      "the cost from the city of index {} to {} is {}, but must be a number from {}, or infinity",
      from, to, cost, -internal::max_real_number));
}

internal::CostMatrix checked_matrix(
    std::size_t cities, const std::function<std::span<const double>(std::size_t)>& row_of) {
  require_size(cities, internal::max_matrix_cities);
  internal::CostMatrix matrix{static_cast<City>(cities)};
  matrix.values.reserve(cities * cities);
  for (std::size_t from = 0; from < cities; ++from) {
    const std::span<const double> row = row_of(from);
    if (row.size() != cities) {
      throw InputError(
          fmt::format("row {} of the matrix has {} costs, not {}", from, row.size(), cities));
    }
    for (std::size_t to = 0; to < cities; ++to)
      matrix.values.push_back(from == to ? 0 : checked_cost(row[to], from, to));
  }
  return matrix;
}

internal::CostMatrix checked_matrix(std::span<const double> costs) {
  const auto cities = static_cast<std::size_t>(std::sqrt(static_cast<double>(costs.size())));
  if (cities * cities != costs.size())
    throw InputError(fmt::format("{} costs do not make a square matrix", costs.size()));
  return checked_matrix(cities,
                        [&](std::size_t from) { return costs.subspan(from * cities, cities); });
}

/// If just one triangle of the caller's `costs` is all NaN, fills it in `matrix` from the other and
/// returns true.
bool mirror_nan_triangle(std::span<const double> costs, internal::CostMatrix& matrix) {
  const auto index = [&](City low, City high, bool is_upper) {
    return static_cast<std::size_t>(is_upper ? low : high) * matrix.size + (is_upper ? high : low);
  };
  const auto is_all_nan = [&](bool is_upper) {
    for (City high = 1; high < matrix.size; ++high) {
      for (City low = 0; low < high; ++low) {
        if (!std::isnan(costs[index(low, high, is_upper)])) return false;
      }
    }
    return true;
  };
  const bool lacks_upper = is_all_nan(true);
  if (lacks_upper == is_all_nan(false)) return false;
  for (City high = 1; high < matrix.size; ++high) {
    for (City low = 0; low < high; ++low)
      matrix.values[index(low, high, lacks_upper)] = matrix.values[index(low, high, !lacks_upper)];
  }
  return true;
}

Problem problem_of_costs(internal::CostMatrix matrix, std::optional<double> no_edge = {}) {
  Problem problem = problem_of_size("matrix", matrix.size);
  if (no_edge) {
    for (double& cost : matrix.values) cost = internal::unless_marked(cost, no_edge);
  } else if (const auto doubt = doubt_about_marks(matrix)) {
    problem.notes.push_back(*doubt);
  }
  problem.set_costs(cost_instance(std::move(matrix)));
  problem.reading.is_callers_matrix = true;
  return problem;
}

}  // namespace

Instance::Instance(Problem problem) {
  convert_visit_costs(problem);
  problem.spelled_notes = internal::spelled(problem.notes, internal::Front::library);
  problem_ = std::make_shared<Problem>(std::move(problem));
}

Instance Instance::from_points(const std::vector<Point>& points) {
  Problem problem = problem_of_size("points", points.size());
  std::vector<internal::Point> checked;
  checked.reserve(points.size());
  for (const auto& [x, y, z] : points) {
    for (const double value : {x, y, z})
      require_within(value, -internal::max_real_number, internal::max_real_number, "a coordinate",
                     checked.size());
    checked.push_back({x, y, z});
  }
  problem.set_points(std::move(checked));
  return Instance(std::move(problem));
}

Instance Instance::from_places(const std::vector<Place>& places) {
  Problem problem = problem_of_size("places", places.size());
  std::vector<internal::Point> checked;
  for (const auto& [latitude, longitude] : places) {
    require_within(latitude, -90, 90, "the latitude", checked.size());
    require_within(longitude, -360, 360, "the longitude", checked.size());
    checked.push_back({latitude, longitude});
  }
  problem.set_places(std::move(checked));
  return Instance(std::move(problem));
}

Instance Instance::from_matrix(const std::vector<std::vector<std::int64_t>>& distances) {
  Problem problem = problem_of_size("matrix", distances.size());
  const double most = internal::max_total_length / static_cast<double>(distances.size());
  std::vector<internal::Length> weights;
  internal::NegativeCosts negatives;
  for (std::size_t row = 0; row < distances.size(); ++row) {
    if (distances[row].size() != distances.size()) {
      throw InputError(fmt::format("row {} of the matrix has {} distances, not {}", row,
                                   distances[row].size(), distances.size()));
    }
    for (std::size_t column = 0; column < row; ++column) {
      if (distances[row][column] != distances[column][row]) {
        throw InputError(
            fmt::format("the distances between the cities of index {} and {} differ by direction",
                        column, row));
      }
      require_within(static_cast<double>(distances[row][column]), -most, most, "a distance", row);
      weights.push_back(distances[row][column]);
      negatives.see(static_cast<double>(weights.back()));
    }
    weights.push_back(0);
  }
  if (const auto doubt = negatives.note()) problem.notes.push_back(*doubt);
  problem.instance = internal::whole_instance(internal::count(distances), std::move(weights));
  return Instance(std::move(problem));
}

Instance Instance::from_costs(const std::vector<std::vector<double>>& costs) {
  return Instance(problem_of_costs(checked_matrix(
      costs.size(), [&](std::size_t from) { return std::span<const double>(costs[from]); })));
}

Instance Instance::from_flat_costs(std::span<const double> costs) {
  return Instance(problem_of_costs(checked_matrix(costs)));
}

Instance internal::read_flat_costs(std::span<const double> costs, std::optional<double> no_edge) {
  CostMatrix matrix = checked_matrix(costs);
  // With three cities, a triangle is only three costs, which may well be 0 or NaN on purpose.
  const bool had_nans = matrix.size > 3 && mirror_nan_triangle(costs, matrix);
  const bool had_zeros = matrix.size > 3 && mirror_zero_triangle(matrix);
  Problem problem = problem_of_costs(std::move(matrix), no_edge);
  if (had_nans) {
    problem.notes.emplace_back(
        "one triangle has no costs, so it mirrors the other; to keep it, fill it with inf");
  }
  if (had_zeros) {
    problem.notes.emplace_back(
        "one triangle of the matrix is all 0, so the other is used for both directions");
  }
  return Instance(std::move(problem));
}

Instance Instance::from_edges(City cities, const std::vector<CostEdge>& edges,
                              const EdgeOptions& options) {
  Problem problem = problem_of_size("edges", std::max(cities, 0), internal::max_graph_cities);
  internal::CostGraph graph{
      cities, edges,
      options.is_directed ? internal::Direction::directed : internal::Direction::symmetric};
  for (auto& [from, to, cost] : graph.edges) {
    if (std::min(from, to) < 0 || std::max(from, to) >= cities)
      throw InputError(fmt::format("{} and {} are not both indices of cities", from, to));
    cost = checked_cost(internal::unless_marked(cost, options.no_edge), from, to);
    if (cost < 0 && options.via_paths) {
      throw InputError(fmt::format(
          "the cost from the city of index {} to {} is negative, which shortest paths do not allow",
          from, to));
    }
  }
  if (const auto doubt = options.no_edge ? std::nullopt : doubt_about_marks(graph))
    problem.notes.push_back(*doubt);
  if (options.via_paths) {
    set_path_costs(problem, graph, internal::identity_tour(cities));
  } else {
    problem.set_costs(cost_instance(std::move(graph)));
  }
  return Instance(std::move(problem));
}

Instance Instance::read(const std::filesystem::path& path, const ReadOptions& options) {
  return Instance(internal::read_instance(path, options));
}

Instance Instance::with_visit_costs(const std::vector<double>& costs) const {
  if (std::ssize(costs) != size())
    throw InputError(fmt::format("there are {} visit costs for {} cities", costs.size(), size()));
  for (std::size_t city = 0; city < costs.size(); ++city)
    require_within(costs[city], 0, internal::max_real_number, "the visit cost", city);
  Problem problem = *problem_;
  problem.visit_costs = costs;
  std::erase(problem.notes, std::exchange(problem.stated_visits, {}).note);
  return Instance(std::move(problem));
}

Instance Instance::with_metric(Norm metric) const {
  if (!has_coordinates())
    throw InputError("a metric needs coordinates, but this is a matrix of distances");
  Problem problem = *problem_;
  problem.remeasure(metric);
  return Instance(std::move(problem));
}

Instance Instance::with_costs(const Instance& costs) const {
  if (costs.size() != size())
    throw InputError(fmt::format("the costs are for {} cities, not {}", costs.size(), size()));
  if (costs.problem_->instance.has_points())
    throw InputError("the costs must be a matrix or edges, not points");
  if (problem_->instance.has_fixed_edges() || !problem_->fixed_arcs.empty())
    throw InputError("fixed edges cannot be kept with other costs");
  Problem problem = *problem_;
  problem.take_costs(*costs.problem_);
  return Instance(std::move(problem));
}

Instance Instance::with_no_edge(double cost) const {
  Problem problem = *problem_;
  forbid_edges(problem, cost);
  return Instance(std::move(problem));
}

Instance Instance::with_cost_unit(CostUnit unit) const {
  Problem problem = *problem_;
  set_cost_unit(problem, unit);
  return Instance(std::move(problem));
}

Instance Instance::numbered_from(std::int32_t first) const& {
  return Instance(*problem_).numbered_from(first);
}

Instance Instance::numbered_from(std::int32_t first) && {
  if (problem_->table) throw InputError("a table's cities keep the ids of their rows");
  if (problem_.use_count() > 1) return std::as_const(*this).numbered_from(first);
  std::const_pointer_cast<Problem>(problem_)->ids = internal::CityIds(size(), first);
  return std::move(*this);
}

const std::string& Instance::name() const { return problem_->name; }

City Instance::size() const { return problem_->instance.size(); }

Amount Instance::distance(City a, City b) const {
  if (std::min(a, b) < 0 || std::max(a, b) >= size())
    throw InputError(fmt::format("{} and {} are not both indices of cities", a, b));
  return problem_->units.distance(problem_->instance, a, b);
}

bool Instance::is_directed() const { return problem_->instance.is_directed(); }

bool Instance::has_coordinates() const { return !problem_->coordinates().empty(); }

City Instance::city(std::string_view id) const { return find_city(*problem_, id); }

int Instance::salesmen() const { return problem_->salesmen; }

std::string Instance::describe(Amount length) const { return describe_length(*problem_, length); }

const std::vector<std::string>& Instance::notes() const { return problem_->spelled_notes; }

}  // namespace meguri

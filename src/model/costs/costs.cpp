#include "model/costs/costs.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <utility>

#include "model/costs/cost_scale.hpp"

namespace meguri::internal {
namespace {

/// Tells differences that come from computing a cost twice, even in single precision, from real
/// ones. It looks at the spread of the costs too, so that a large constant in all hides nothing.
class RoundingTolerance {
 public:
  explicit RoundingTolerance(const CostMatrix& costs) {
    constexpr std::size_t samples = 1000;
    std::vector<double> sample;
    for (std::size_t at = 0; at < costs.values.size(); at += 1 + costs.values.size() / samples) {
      if (at % (costs.size + 1) != 0 && costs.values[at] != infinity)
        sample.push_back(costs.values[at]);
    }
    if (sample.empty()) return;
    std::ranges::sort(sample);
    spread_ = sample[sample.size() * 9 / 10] - sample[sample.size() / 10];
    std::erase(sample, 0);
    if (!sample.empty()) small_ = std::abs(sample[std::min<std::size_t>(2, sample.size() / 50)]);
  }

  bool allows(double a, double b) const {
    if (a == b) return true;
    if (a == std::floor(a) && b == std::floor(b)) return false;
    const double size = std::min(std::abs(a), std::abs(b));
    return std::abs(a - b) <= 1e-6 * std::min(size, spread_) + 1e-14 * std::max(size, small_);
  }

 private:
  double spread_ = 0;
  double small_ = 0;
};

struct Comparison {
  std::optional<Edge> asymmetry{};
  bool is_mirrored = true;  // Whether both directions are equal to the last bit.
};

/// Works in tiles, so that the columns stay in the cache.
Comparison compare_directions(const CostMatrix& costs) {
  constexpr City tile = 32;
  const RoundingTolerance tolerance(costs);
  Comparison found;
  for (City top = 0; top < costs.size; top += tile) {
    for (City left = 0; left <= top; left += tile) {
      for (City row = top; row < std::min(top + tile, costs.size); ++row) {
        for (City column = left; column < std::min(left + tile, row); ++column) {
          if (costs.at(row, column) == costs.at(column, row)) continue;
          found.is_mirrored = false;
          if (!tolerance.allows(costs.at(row, column), costs.at(column, row)))
            return {Edge{column, row}, false};
        }
      }
    }
  }
  return found;
}

UnitConverter units_of(const CostScale& scale) {
  return {.is_real = !scale.is_exact() || scale.factor() != 1,
          .factor = scale.factor(),
          .is_narrowed = scale.is_narrowed(),
          .is_coarse = scale.is_coarse(),
          .is_wide = scale.is_wide()};
}

/// For a directed matrix whose costs its lengths give back.
RealInstance in_place(CostMatrix costs, const CostRange& range, const CostScale& scale) {
  const double base = static_cast<double>(scale.base()) / scale.factor();
  for (City city = 0; city < costs.size; ++city) costs.at(city, city) = base;
  const Length bound = std::max(-scale.length(range.lowest()), scale.length(range.highest()));
  const auto length_of = [scale](double cost) { return scale.length(cost); };
  RealInstance real{{costs.size, Weights::in_place_of(std::move(costs.values), length_of), bound},
                    units_of(scale)};
  real.instance.set_base(scale.base());
  return real;
}

/// `cost` gives that between any two cities.
template <class Cost>
NearCosts near_costs_of_matrix(City size, const Cost& cost) {
  return {size, [&](City from) {
            std::vector<double> costs;
            for (City to = 0; to < size; ++to) {
              if (to != from) costs.push_back(static_cast<double>(cost(from, to)));
            }
            return costs;
          }};
}

template <class Visit>
void for_each_arc(const CostGraph& costs, const Visit& visit) {
  for (const auto& [from, to, cost] : costs.edges) {
    if (from == to || cost == infinity) continue;
    visit(from, to, cost);
    if (costs.direction == Direction::symmetric) visit(to, from, cost);
  }
}

bool is_mirrored(const ArcLists& arcs, const std::vector<double>& costs) {
  for (City from = 0; from < arcs.cities(); ++from) {
    for (ArcLists::Index at = arcs.first(from); const City to : arcs.heads(from)) {
      const std::optional<ArcLists::Index> back = arcs.find(to, from);
      if (!back || costs[*back] != costs[at++]) return false;
    }
  }
  return true;
}

ArcLists scaled_arcs(const CostGraph& costs, const CostScale& scale) {
  std::vector<Arc> arcs;
  arcs.reserve(costs.edges.size() * (costs.direction == Direction::symmetric ? 2 : 1));
  for_each_arc(costs, [&](City from, City to, double cost) {
    arcs.push_back({from, to, scale.length(cost)});
  });
  return {costs.size, arcs};
}

NearCosts near_costs_of(const CostGraph& costs) {
  const City stride = NearCosts::stride_for(costs.size);
  std::vector<std::vector<double>> sampled(costs.size / stride + 1);
  for_each_arc(costs, [&](City from, City /*to*/, double cost) {
    if (from % stride == 0) sampled[from / stride].push_back(cost);
  });
  return {costs.size, [&](City from) { return sampled[from / stride]; }};
}

CostMatrix as_matrix(CostGraph&& graph) {
  const CostGraph costs = std::move(graph);
  CostMatrix matrix = CostMatrix::filled(costs.size, infinity);
  for_each_arc(costs, [&](City from, City to, double cost) {
    matrix.at(from, to) = std::min(matrix.at(from, to), cost);
  });
  return matrix;
}

}  // namespace

CostMatrix CostMatrix::select(std::span<const City> cities) const {
  CostMatrix part{count(cities)};
  part.values.reserve(cities.size() * cities.size());
  for (const City from : cities) {
    for (const City to : cities) part.values.push_back(at(from, to));
  }
  return part;
}

std::optional<Edge> find_asymmetry(const CostMatrix& costs) {
  return compare_directions(costs).asymmetry;
}

RealInstance cost_instance(CostMatrix costs) {
  for (City city = 0; city < costs.size; ++city) costs.at(city, city) = 0;
  const Comparison directions = compare_directions(costs);
  const bool is_directed = directions.asymmetry.has_value();
  const auto for_each_cost = [&](auto&& visit, auto&& visit_diagonal) {
    for (City from = 0; from < costs.size; ++from) {
      for (City to = 0; to < from; ++to) visit(costs.at(from, to));
      visit_diagonal();
      for (City to = from + 1; is_directed && to < costs.size; ++to) visit(costs.at(from, to));
    }
  };
  CostRange range;
  for_each_cost([&](double cost) { range.add(cost); }, [] {});
  const CostScale scale(
      range, near_costs_of_matrix(costs.size, [&](City a, City b) { return costs.at(a, b); }),
      costs.size, !is_directed, [&](const auto& visit) { for_each_cost(visit, [] {}); });
  if (is_directed && scale.is_exact() && !range.has_forbidden())
    return in_place(std::move(costs), range, scale);
  std::vector<Length> weights;
  weights.reserve(is_directed ? costs.values.size() : SearchInstance::weight_index(costs.size, 0));
  for_each_cost([&](double cost) { weights.push_back(scale.length(cost)); },
                [&] { weights.push_back(0); });
  RealInstance real{
      {costs.size, std::move(weights), is_directed ? Direction::directed : Direction::symmetric},
      units_of(scale)};
  real.instance.set_base(scale.base());
  if (scale.is_exact() && (is_directed || directions.is_mirrored)) return real;
  real.units.is_real = true;
  real.units.own_cost = [own = std::make_shared<const CostMatrix>(std::move(costs))](
                            const SearchInstance& /*instance*/, City from, City to) {
    return own->at(from, to);
  };
  return real;
}

SearchInstance whole_instance(City size, std::vector<Length> weights) {
  const auto weight = [&](City a, City b) -> Length& {
    return weights[SearchInstance::weight_index(a, b)];
  };
  const auto base = static_cast<Length>(near_costs_of_matrix(size, weight).base);
  for (City from = 0; base != 0 && from < size; ++from) {
    for (City to = 0; to < from; ++to) weight(from, to) -= base;
  }
  SearchInstance instance(size, std::move(weights));
  instance.set_base(base);
  return instance;
}

RealInstance cost_instance(CostGraph costs) {
  CostRange range;
  std::int64_t listed = 0;
  for_each_arc(costs, [&](City /*from*/, City /*to*/, double cost) {
    range.add(cost);
    ++listed;
  });
  if (2 * listed >= std::int64_t{costs.size} * (costs.size - 1))
    return cost_instance(as_matrix(std::move(costs)));
  const CostScale scale(range, near_costs_of(costs), costs.size, false, [&](const auto& visit) {
    for_each_arc(costs, [&](City /*from*/, City /*to*/, double cost) { visit(cost); });
  });
  ArcLists arcs = scaled_arcs(costs, scale);
  const bool is_one_way = costs.direction == Direction::directed;
  const auto own = std::make_shared<std::vector<double>>();
  if (is_one_way || !scale.is_exact()) {
    own->resize(arcs.size(), infinity);
    for_each_arc(costs, [&](City from, City to, double cost) {
      double& least = (*own)[arcs.find(from, to).value_or(0)];
      least = std::min(least, cost);
    });
  }
  const bool is_directed = is_one_way && !is_mirrored(arcs, *own);
  RealInstance real{{std::move(arcs), is_directed ? Direction::directed : Direction::symmetric},
                    units_of(scale)};
  real.instance.set_base(scale.base());
  if (scale.is_exact()) return real;
  real.units.own_cost = [own](const SearchInstance& instance, City from, City to) {
    const std::optional<ArcLists::Index> found = instance.arcs().find(from, to);
    return found ? (*own)[*found] : infinity;
  };
  return real;
}

std::optional<RealInstance> with_ceiling(const RealInstance& given, double total, City edges,
                                         DearEdges dear) {
  constexpr double least_gain = 100;
  constexpr double margin = 16;
  const SearchInstance& instance = given.instance;
  const auto for_each_cost = [&](auto visit) {
    for (City from = 0; from < instance.size(); ++from) {
      instance.for_each_edge(from, [&](City to, Length /*length*/) {
        visit(from, to, static_cast<double>(given.units.distance(instance, from, to)));
      });
    }
  };
  double least = infinity;
  double most = -infinity;
  for_each_cost([&](City /*from*/, City /*to*/, double cost) {
    least = std::min(least, cost);
    most = std::max(most, cost);
  });
  // A tour with an edge that exceeds the least by more than this costs more than the total.
  const double reach = margin * (total - edges * least);
  if (!(reach > 0) || (dear == DearEdges::forbidden
                           ? reach > most - least
                           : least_gain * reach > most - least && !given.units.is_narrowed))
    return std::nullopt;
  CostGraph lowered{instance.size(), {}, Direction::directed};
  CostMatrix matrix = CostMatrix::filled(instance.is_sparse() ? 0 : instance.size(), infinity);
  for_each_cost([&](City from, City to, double cost) {
    // The dearer edges keep their order, which helps a search to get rid of them.
    if (cost - least > reach && dear == DearEdges::forbidden) return;
    if (cost - least > reach)
      cost = least + reach * (1 + (std::log2(cost - least) - std::log2(reach)) / 2048);
    if (instance.is_sparse()) return lowered.edges.push_back({from, to, cost});
    matrix.at(from, to) = cost;
  });
  RealInstance real =
      instance.is_sparse() ? cost_instance(std::move(lowered)) : cost_instance(std::move(matrix));
  for (const Edge& edge : instance.fixed_edges()) real.instance.fix(edge);
  real.units.is_real = true;
  real.units.own_cost = [given](const SearchInstance& /*instance*/, City from, City to) {
    return static_cast<double>(given.units.distance(given.instance, from, to));
  };
  return real;
}

}  // namespace meguri::internal

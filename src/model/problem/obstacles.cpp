#include "model/problem/goal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <iterator>
#include <string>
#include <vector>

#include "meguri/error.hpp"
#include "model/message.hpp"
#include "model/problem/connectivity.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

/// If every city has edges to and from more than half of the others, no check below can fail. This
/// saves listing the edges of a large matrix.
bool is_dense(const SearchInstance& instance, const Goal& goal) {
  if (instance.is_sparse()) return false;
  const City size = instance.size();
  std::vector<City> lacks(2 * static_cast<std::size_t>(size));
  const Length* weight = instance.weights().data();
  for (City from = 0; from < size; ++from) {
    for (City to = 0; to < (instance.is_directed() ? size : from + 1); ++to) {
      if (*weight++ != instance.forbidden_length()) continue;
      ++lacks[from];
      ++lacks[instance.is_directed() ? size + to : to];
    }
  }
  return size - 1 - std::ranges::max(lacks) > std::max(size / 2 + 1, 2 * goal.salesmen);
}

class Obstacles {
 public:
  Obstacles(const Problem& problem, const Goal& goal)
      : problem_(problem),
        goal_(goal),
        size_(problem.instance.size()),
        depot_(goal.salesmen > 1 ? goal.start.value_or(0) : no_city),
        out_(size_) {
    for (City from = 0; from < size_; ++from)
      problem.instance.for_each_edge(from,
                                     [&](City to, Length /*length*/) { out_[from].push_back(to); });
    if (!is_directed()) return;
    in_ = reversed(out_);
    either_.resize(size_);
    for (City city = 0; city < size_; ++city)
      std::ranges::set_union(out_[city], in_[city], std::back_inserter(either_[city]));
  }

  void check() const {
    check_degrees();
    if (is_directed()) check_directed_degrees();
    const Parts parts = strong_parts(neighbours(), neighbours());
    if (parts.count > 1) {
      refuse(fmt::format("the cities fall into {} parts that no edge joins, such as {} and {}",
                         parts.count, shown(parts, parts.count - 1),
                         shown(parts, parts.count - 2)));
    }
    if (is_directed()) check_ways_back();
    check_cut_cities();
    if (!goal_.is_open) check_forced_edges();
    check_sides();
  }

 private:
  bool is_directed() const { return problem_.instance.is_directed(); }
  const Adjacency& neighbours() const { return is_directed() ? either_ : out_; }
  std::string shown(City city) const { return quoted_text(problem_.label(city)); }

  std::string shown(const Parts& parts, City part) const {
    constexpr std::size_t most_names = 3;
    std::vector<std::string> names;
    for (City city = 0; city < size_ && names.size() < most_names; ++city) {
      if (parts.of[city] == part) names.push_back(shown(city));
    }
    const auto more = std::ranges::count(parts.of, part) - count(names);
    return fmt::format("({}{})", fmt::join(names, ", "),
                       more > 0 ? fmt::format(" and {} more", more) : "");
  }

  /// `can_pass` says that the obstacle goes if a city may be passed twice.
  [[noreturn]] void refuse(const std::string& cause, bool can_pass = false) const {
    const std::filesystem::path& source =
        problem_.costs_source.empty() ? problem_.source : problem_.costs_source;
    const bool advises = can_pass && !problem_.reading.is_callers_matrix &&
                         !problem_.reading.is_via_paths && problem_.fixed_arcs.empty();
    throw InputError(
        message("{} has no {}: {}{}", source.empty() ? problem_.name : printable(source.string()),
                goal_.is_open       ? "path through all cities"
                : depot_ == no_city ? "tour"
                                    : "routes",
                cause,
                advises ? message("; if a city may be passed twice, add {}", Option::via_paths)
                        : Message()));
  }

  /// A path may end at a city with one edge, and a salesman may go there from the depot and back.
  void check_degrees() const {
    City free_ends = goal_.is_open ? (goal_.start ? 0 : 1) + (goal_.end ? 0 : 1) : 0;
    for (City city = 0; city < size_; ++city) {
      const std::vector<City>& own = neighbours()[city];
      if (own.empty()) refuse(fmt::format("{} has no edge", shown(city)));
      if (city == depot_ && count(own) < goal_.salesmen) {
        refuse(fmt::format("the depot {} has {} for {} salesmen", shown(city),
                           counted(count(own), "neighbour", "neighbours"), goal_.salesmen),
               true);
      }
      if (own.size() > 1 || size_ == 2 || own[0] == depot_ ||
          (goal_.is_open && (city == goal_.start || city == goal_.end)) || free_ends-- > 0)
        continue;
      refuse(fmt::format("{} has only one {}, {} {}{}", shown(city),
                         is_directed() ? "neighbour" : "edge", is_directed() ? "which is" : "to",
                         shown(own[0]),
                         goal_.is_open ? ", and the path must end at other cities" : ""),
             true);
    }
  }

  void check_directed_degrees() const {
    for (City city = 0; city < size_ && !goal_.is_open; ++city) {
      if (out_[city].empty()) refuse(fmt::format("no edge leaves {}", shown(city)));
      if (in_[city].empty()) refuse(fmt::format("no edge leads to {}", shown(city)));
      if (city == depot_ && std::min(count(out_[city]), count(in_[city])) < goal_.salesmen) {
        refuse(fmt::format("the depot {} has {} out and {} in for {} salesmen", shown(city),
                           counted(count(out_[city]), "edge", "edges"), in_[city].size(),
                           goal_.salesmen),
               true);
      }
    }
  }

  /// A path may leave a part for good, so its parts need only form a chain.
  void check_ways_back() const {
    const Parts parts = strong_parts(out_, in_);
    const auto refuse_way = [&](City from, City to) {
      refuse(fmt::format("no way leads from {} to {}", shown(parts, from), shown(parts, to)));
    };
    if (parts.count == 1) return;
    if (!goal_.is_open) refuse_way(parts.count - 1, 0);
    if (goal_.start && parts.of[*goal_.start] != 0) refuse_way(parts.of[*goal_.start], 0);
    if (goal_.end && parts.of[*goal_.end] != parts.count - 1)
      refuse_way(parts.count - 1, parts.of[*goal_.end]);
    std::vector<bool> leads_on(parts.count);
    for (City from = 0; from < size_; ++from) {
      for (const City to : out_[from]) {
        if (parts.of[to] == parts.of[from] + 1) leads_on[parts.of[from]] = true;
      }
    }
    for (City part = 0; part + 1 < parts.count; ++part) {
      if (!leads_on[part])
        refuse(fmt::format("no way leads from {} to {}, or back", shown(parts, part),
                           shown(parts, part + 1)));
    }
  }

  void check_cut_cities() const {
    const std::vector<City> parts = parts_without_each(neighbours());
    for (City city = 0; city < size_; ++city) {
      const bool is_within_path = goal_.is_open && city != goal_.start && city != goal_.end;
      if (parts[city] <= (city == depot_ ? goal_.salesmen : is_within_path ? 2 : 1)) continue;
      refuse(fmt::format("only {} joins {} parts of the other cities", shown(city), parts[city]),
             true);
    }
  }

  /// A tour uses both edges of a city that has only two.
  void check_forced_edges() const {
    for (City city = 0; city < size_; ++city) {
      std::vector<City> needy;
      for (const City other : neighbours()[city]) {
        const std::vector<City>& own = neighbours()[other];
        if (own.size() == 2 && own[0] != depot_ && own[1] != depot_ && other != depot_)
          needy.push_back(other);
      }
      if (needy.size() <= 2) continue;
      refuse(fmt::format("{}, {} and {} have two neighbours each, so all need {}", shown(needy[0]),
                         shown(needy[1]), shown(needy[2]), shown(city)),
             true);
    }
  }

  /// As on a chessboard, or on a grid with an odd number of crossings.
  void check_sides() const {
    const std::optional<Parts> sides = two_sides(neighbours());
    if (!sides) return;
    const auto first = static_cast<City>(std::ranges::count(sides->of, 0));
    const auto sign = [&](City city) { return sides->of[city] == 0 ? 1 : -1; };
    const City excess =
        2 * first - size_ + (depot_ == no_city ? 0 : (goal_.salesmen - 1) * sign(depot_));
    const auto is_wrong_end = [&](std::optional<City> end) { return end && sign(*end) == -excess; };
    const bool ends_alike = goal_.start && goal_.end && sign(*goal_.start) == sign(*goal_.end);
    const bool fits = !goal_.is_open ? excess == 0
                      : excess == 0  ? !ends_alike
                                     : std::abs(excess) == 1 && !is_wrong_end(goal_.start) &&
                                          !is_wrong_end(goal_.end);
    if (fits) return;
    refuse(fmt::format("every edge joins one of the {} cities {} to one of the {} cities {}, so "
                       "they cannot take turns{}",
                       first, shown(*sides, 0), size_ - first, shown(*sides, 1),
                       goal_.is_open ? " between such ends" : ""),
           true);
  }

  const Problem& problem_;
  const Goal& goal_;
  City size_;
  City depot_;
  Adjacency out_;
  Adjacency in_;      // Only if directed.
  Adjacency either_;  // Only if directed.
};

}  // namespace

void require_no_obstacle(const Problem& problem, const Goal& goal) {
  const SearchInstance& instance = problem.instance;
  if (!instance.has_forbidden_edges() || instance.size() < 2 || problem.awaits_paths ||
      is_dense(instance, goal))
    return;
  Obstacles(problem, goal).check();
}

}  // namespace meguri::internal

#include "improve/lin_kernighan.hpp"

#include <algorithm>
#include <limits>
#include <span>

namespace meguri::internal {
namespace {

// How many alternative steps are tried at the first level. Deeper levels try one, and no Or-opt
// steps, since depth gains more for its time than breadth.
constexpr int first_breadth = 2;
// A step's promise is its open gain less the closing edge over 2 to this power, which keeps the
// loose end near.
constexpr int closing_shift = 3;
constexpr Length no_promise = std::numeric_limits<Length>::min();

}  // namespace

/// Keeps the `first_breadth` most promising steps, best first.
class LinKernighan::Shortlist {
 public:
  void offer(const Step& step) {
    if (step.promise == no_promise ||
        (size_ == first_breadth && step.promise <= steps_[size_ - 1].promise))
      return;
    int at = std::min(size_, first_breadth - 1);
    size_ = at + 1;
    for (; at > 0 && steps_[at - 1].promise < step.promise; --at) steps_[at] = steps_[at - 1];
    steps_[at] = step;
  }

  const Step* begin() const { return steps_.data(); }
  const Step* end() const { return steps_.data() + size_; }

 private:
  int size_ = 0;
  std::array<Step, first_breadth> steps_;
};

LinKernighan::LinKernighan(const SearchGraph& graph, LinkedTour& tour, int depth)
    : graph_(graph),
      tour_(tour),
      path_(tour.order()),
      depth_(std::min(depth, max_depth)),
      openings_(graph.candidates(0).size()) {}

Length LinKernighan::improve(City city) {
  best_gain_ = 0;
  for (const Port port : {first_port(city), opposite(first_port(city))}) {
    const LinkedTour::Link& first = tour_.link(port);
    if (first.is_barred || first.cost <= graph_.candidates(city)[0].cost) continue;
    search_from(port);
    if (best_gain_ == 0) continue;
    apply(port);
    break;
  }
  return best_gain_;
}

// A folder compiled as one unit uses up GCC's budget for inlining, and then even `distance` stays a
// call. So the hottest functions of the searches are flattened.
[[gnu::flatten]] void LinKernighan::search_from(Port loose_end) {
  path_.open(loose_end);
  anchor_ = city_of(tour_.link(loose_end).to);
  tour_.set_barred(loose_end, true);
  Shortlist steps;
  list_first_steps(city_of(loose_end), tour_.link(loose_end).cost, steps);
  // Alternatives are tried only until some way of closing the path gains.
  for (const Step& step : steps) {
    if (depth_ == 1) break;
    taken_[0] = step;
    go_deep();
    if (best_gain_ > 0) break;
  }
  tour_.set_barred(loose_end, false);
}

inline void LinKernighan::list_first_steps(City loose_end, Length open_gain, Shortlist& steps) {
  for (const auto& [added, joint] : graph_.candidates(loose_end)) {
    const Length gain = open_gain - added;
    if (gain <= best_gain_) break;
    const Position rank = path_.rank(joint);
    if (!path_.can_join(rank)) continue;
    const Port back = first_port(joint) + (rank & 1);
    if (!tour_.link(back).is_barred) {
      Step step{gain + tour_.link(back).cost, 0, {back, back}, (rank & ~1) - 1};
      step.promise = assess(step, 0);
      steps.offer(step);
    }
    list_or_steps(opposite(back), rank | 1, gain, steps);
  }
}

/// The joint is the city that the loose end is joined to. Removing the edge beyond the joint leaves
/// the front of the path as a cycle. The rest of the path is then joined to a city on that cycle,
/// the entry, and removing either of the entry's edges makes one path again.
inline void LinKernighan::list_or_steps(Port beyond, Position prefix, Length gain,
                                        Shortlist& steps) {
  if (tour_.link(beyond).is_barred) return;
  gain += tour_.link(beyond).cost;
  for (const auto& [added, entry] : graph_.candidates(city_of(tour_.link(beyond).to))) {
    if (gain - added <= best_gain_) break;
    const Position rank = path_.rank(entry);
    if (rank >= prefix - 1) continue;
    for (const int faces_away : {1, 0}) {
      const Port exit = first_port(entry) + ((rank & 1) ^ faces_away);
      if (tour_.link(exit).is_barred) continue;
      Step step{gain - added + tour_.link(exit).cost,
                0,
                {beyond, exit},
                prefix,
                (rank & ~1) + 2 * faces_away - 1,
                faces_away != 0 ? Kind::or_opt : Kind::or_opt_reversed};
      step.promise = assess(step, 0);
      steps.offer(step);
    }
  }
}

/// Takes the first step, and then the most promising 2-opt step for as long as there is one. Which
/// candidates give a step is hard to predict, so they are sorted out without branches.
inline void LinKernighan::go_deep() {
  Opening* const openings = openings_.data();
  int level = 0;
  for (Step step = taken_[0]; step.promise != no_promise && level + 1 < depth_;) {
    take(taken_[level++] = step);
    int open = 0;
    for (const auto& [added, joint] : graph_.candidates(city_of(tour_.link(step.ports[1]).to))) {
      const Length gain = step.open_gain - added;
      if (gain <= best_gain_) break;
      const Position rank = path_.rank(joint);
      const Port back = first_port(joint) + (rank & 1);
      openings[open] = {gain + tour_.link(back).cost, back, rank};
      open +=
          static_cast<int>(path_.can_join(rank)) & static_cast<int>(!tour_.link(back).is_barred);
    }
    const auto step_of = [&](int at, Length promise) {
      const auto [gain, port, rank] = openings[at];
      return Step{gain, promise, {port, port}, (rank & ~1) - 1};
    };
    Length highest = no_promise;
    int chosen = 0;
    for (int at = 0; at < open; ++at) {
      const Length promise = assess(step_of(at, 0), level);
      chosen = promise > highest ? at : chosen;
      highest = std::max(highest, promise);
    }
    if (highest == no_promise) break;
    step = step_of(chosen, highest);
  }
  while (level-- > 0) {
    for (const Port port : taken_[level].ports) tour_.set_barred(port, false);
  }
  path_.undo_reversals();
}

/// Records the step if closing the path after it is the best move so far. Returns its promise, or
/// `no_promise` if no further step could do better.
inline Length LinKernighan::assess(const Step& step, int level) {
  const City loose_end = city_of(tour_.link(step.ports[1]).to);
  const Length closing = graph_.cost(loose_end, anchor_);
  if (step.open_gain - closing > best_gain_) [[unlikely]] {
    best_gain_ = step.open_gain - closing;
    best_level_ = level;
    best_step_ = step;
  }
  const Length goes_on =
      -static_cast<Length>(step.open_gain - graph_.candidates(loose_end)[0].cost > best_gain_);
  return ((step.open_gain - (closing >> closing_shift)) & goes_on) | (no_promise & ~goes_on);
}

inline void LinKernighan::take(const Step& step) {
  for (const Port port : step.ports) tour_.set_barred(port, true);
  if (step.kind != Kind::two_opt) {
    path_.reverse(0, step.split);
    path_.reverse(step.split + 1, step.prefix);
  }
  if (step.kind != Kind::or_opt_reversed) path_.reverse(0, step.prefix);
}

/// Makes the best move that `search_from` has found.
void LinKernighan::apply(Port loose_end) {
  const Port anchor = tour_.link(loose_end).to;
  const auto join = [&](Port port) {
    added_.push_back({loose_end, port});
    loose_end = tour_.link(port).to;
  };
  added_.clear();
  taken_[best_level_] = best_step_;
  for (const Step& step : std::span(taken_).first(best_level_ + 1)) {
    if (step.kind != Kind::two_opt) join(step.ports[0]);
    join(step.ports[1]);
  }
  join(anchor);
  tour_.rejoin(added_);
}

}  // namespace meguri::internal

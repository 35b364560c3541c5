#include "improve/lin_kernighan.hpp"

#include <algorithm>

namespace meguri::internal {
namespace {

// How many alternative steps are tried at the first level. Deeper levels try one, since depth gains
// more for its time than breadth.
constexpr int first_breadth = 2;
constexpr int levels_with_or_steps = 1;
// A step's rank is its open gain less the closing edge over this, which keeps the loose end near.
constexpr Length closing_divisor = 8;

}  // namespace

/// Keeps the `breadth` steps with the highest rank, best first.
class LinKernighan::Shortlist {
 public:
  explicit Shortlist(int breadth) : breadth_(breadth) {}

  void offer(const Step& step) {
    if (size_ == breadth_ && step.rank <= steps_[size_ - 1].rank) return;
    int at = size_ < breadth_ ? size_++ : size_ - 1;
    for (; at > 0 && steps_[at - 1].rank < step.rank; --at) steps_[at] = steps_[at - 1];
    steps_[at] = step;
  }

  const Step* begin() const { return steps_.data(); }
  const Step* end() const { return steps_.data() + size_; }

 private:
  int breadth_;
  int size_ = 0;
  std::array<Step, first_breadth> steps_;
};

LinKernighan::LinKernighan(const SearchGraph& graph, ArrayTour& tour, int depth)
    : graph_(graph), tour_(tour), path_(tour), depth_(std::min(depth, max_depth)) {}

Length LinKernighan::improve(City city) {
  best_gain_ = 0;
  for (const Position direction : {1, -1}) {
    path_.open(city, direction);
    const TrialPath::TourEdge first = path_.edge(path_.locate(city), -1);
    if (!is_removable(city, first)) continue;
    anchor_ = first.to;
    path_.set_cut(first.slot, true);
    extend(0, city, graph_.cost(anchor_, city));
    path_.set_cut(first.slot, false);
    if (best_gain_ == 0) continue;

    touched_.assign({anchor_, city});
    taken_[best_level_] = best_step_;
    for (int level = 0; level <= best_level_; ++level) {
      take(taken_[level]);
      for (const Position slot : taken_[level].slots) {
        touched_.push_back(tour_.at(slot));
        touched_.push_back(tour_.at(tour_.wrap(slot + 1)));
      }
    }
    path_.apply();
    break;
  }
  return best_gain_;
}

/// Searches depth first from the loose end. Alternatives are tried only until some way of closing
/// the path gains; after that the search only goes deeper.
void LinKernighan::extend(int level, City loose_end, Length open_gain) {
  Shortlist steps(level == 0 ? first_breadth : 1);
  list_steps(level, loose_end, open_gain, steps);
  if (level + 1 == depth_) return;
  const int reversals = path_.depth();
  for (const Step& step : steps) {
    taken_[level] = step;
    take(step);
    for (const Position slot : step.slots) path_.set_cut(slot, true);
    extend(level + 1, step.loose_end, step.open_gain);
    for (const Position slot : step.slots) path_.set_cut(slot, false);
    path_.back_to(reversals);
    if (best_gain_ > 0) return;
  }
}

// A folder compiled as one unit uses up GCC's budget for inlining, and then even `distance` stays a
// call. So the hottest functions of the searches are flattened.
[[gnu::flatten]] void LinKernighan::list_steps(int level, City loose_end, Length open_gain,
                                               Shortlist& steps) {
  level_ = level;
  for (const auto& [added, joint_city] : graph_.candidates(loose_end)) {
    const Length gain = open_gain - added;
    if (gain <= best_gain_) break;
    const TrialPath::Place joint = path_.locate(joint_city);
    if (joint.on_path == 1 || joint_city == anchor_) continue;
    const TrialPath::TourEdge back = path_.edge(joint, -1);
    if (is_removable(joint_city, back)) {
      consider({gain + graph_.cost(joint_city, back.to),
                Kind::two_opt,
                joint.on_path - 1,
                0,
                {back.slot, back.slot},
                back.to},
               steps);
    }
    if (level < levels_with_or_steps) list_or_steps(joint, joint_city, gain, steps);
  }
}

/// The joint is the city that the loose end is joined to. Removing the edge beyond the joint leaves
/// the front of the path as a cycle. The rest of the path is then joined to a city on that cycle,
/// the entry, and removing either of the entry's edges makes one path again.
[[gnu::flatten]] void LinKernighan::list_or_steps(const TrialPath::Place& joint, City joint_city,
                                                  Length gain, Shortlist& steps) {
  const TrialPath::TourEdge beyond = path_.edge(joint, 1);
  if (!is_removable(joint_city, beyond)) return;
  gain += graph_.cost(joint_city, beyond.to);
  for (const auto& [added, entry_city] : graph_.candidates(beyond.to)) {
    if (gain - added <= best_gain_) break;
    const TrialPath::Place entry = path_.locate(entry_city);
    if (entry.on_path >= joint.on_path) continue;
    for (const Position side : {1, -1}) {
      const TrialPath::TourEdge exit = path_.edge(entry, side);
      if (!is_removable(entry_city, exit)) continue;
      consider({gain - added + graph_.cost(entry_city, exit.to),
                side > 0 ? Kind::or_opt : Kind::or_opt_reversed,
                joint.on_path,
                side > 0 ? entry.on_path : entry.on_path - 1,
                {beyond.slot, exit.slot},
                exit.to},
               steps);
    }
  }
}

/// Records the step if closing the path after it is the best move so far, and shortlists it if a
/// further step could still do better.
inline void LinKernighan::consider(Step step, Shortlist& steps) {
  const Length closing = graph_.cost(step.loose_end, anchor_);
  if (step.open_gain - closing > best_gain_) {
    best_gain_ = step.open_gain - closing;
    best_level_ = level_;
    best_step_ = step;
  }
  step.rank = step.open_gain - closing / closing_divisor;
  if (step.open_gain - graph_.candidates(step.loose_end)[0].cost > best_gain_) steps.offer(step);
}

inline void LinKernighan::take(const Step& step) {
  if (step.kind != Kind::two_opt) {
    path_.reverse(0, step.split);
    path_.reverse(step.split + 1, step.prefix);
  }
  if (step.kind != Kind::or_opt_reversed) path_.reverse(0, step.prefix);
}

}  // namespace meguri::internal

#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "geometry/search_graph.hpp"
#include "improve/linked_tour.hpp"
#include "improve/trial_path.hpp"

namespace meguri::internal {

/// Lin and Kernighan's variable-depth search.
///
/// Removing one edge turns the tour into a path with a fixed end, the anchor, and a loose end. A
/// step joins the loose end to a candidate and removes an edge there, which gives a new loose end.
/// Steps are 2-opt steps or Or-opt steps, which move a stretch. They continue while the removed
/// edges cost more than the added ones, and the move ends at the step where closing the path gains
/// most. Fixed edges are never removed.
class LinKernighan {
 public:
  /// The first step takes up to three reversals, and every other step one.
  static constexpr int max_depth = TrialPath::max_reversals - 2;

  LinKernighan(const SearchGraph& graph, LinkedTour& tour, int depth);

  /// Applies one improving move that removes an edge of `city` and returns the cost saved, or 0.
  Length improve(City city);

  /// The edges that the last improving move added.
  const std::vector<Joint>& added() const { return added_; }

 private:
  enum class Kind : std::uint8_t { two_opt, or_opt, or_opt_reversed };

  /// One possible step from the loose end. `prefix` and `split` are ranks on the path.
  struct Step {
    Length open_gain = 0;  // The cost removed minus the cost added, without the closing edge.
    Length promise = 0;    // How promising it is to go on from here.
    /// The ports that get a new edge from the loose end, and so lose their own. A 2-opt step names
    /// its one port twice.
    std::array<Port, 2> ports{};
    Position prefix = 0;  // The last rank that moves.
    Position split = 0;   // Or-opt: the last rank of the stretch that goes first.
    Kind kind = Kind::two_opt;
  };
  class Shortlist;

  /// A 2-opt step whose closing edge has not been measured yet.
  struct Opening {
    Length gain;
    Port port;
    Position rank;
  };

  void search_from(Port loose_end);
  void list_first_steps(City loose_end, Length open_gain, Shortlist& steps);
  void list_or_steps(Port beyond, Position prefix, Length gain, Shortlist& steps);
  void go_deep();
  Length assess(const Step& step, int level);
  void take(const Step& step);
  void apply(Port loose_end);

  const SearchGraph& graph_;
  LinkedTour& tour_;
  TrialPath path_;
  int depth_;
  City anchor_ = no_city;                // The end of the path that stays.
  std::array<Step, max_depth> taken_{};  // The steps of the current trial, by level.
  std::vector<Opening> openings_;
  Length best_gain_ = 0;
  int best_level_ = 0;
  Step best_step_{};
  std::vector<Joint> added_;
};

}  // namespace meguri::internal

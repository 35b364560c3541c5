#pragma once

#include <string_view>
#include <vector>

#include "api/user_callbacks.hpp"
#include "meguri/result.hpp"
#include "parallel/master.hpp"
#include "support/deadline.hpp"

namespace meguri::internal {

/// Tells the user what the ranks do in one run: it names the periods of the timeline, notes a rank
/// that is lost or comes back, and puts their figures into the result.
class RankWatch {
 public:
  /// The arguments must outlive this.
  RankWatch(Master& master, const Stopwatch& clock, UserCallbacks& callbacks)
      : master_(master), clock_(clock), callbacks_(callbacks), is_lost_(master.roster().size()) {}

  /// Also passes the progress on to the callbacks.
  void show(const Progress& progress);
  void begin(std::string_view activity);
  /// Fills in the ranks' figures, and the time.
  void describe(Result& result);

 private:
  void note_changes();

  Master& master_;
  const Stopwatch& clock_;
  UserCallbacks& callbacks_;
  std::vector<bool> is_lost_;  // As the user was last told.
  Seconds looked_at_ = 0;
};

}  // namespace meguri::internal

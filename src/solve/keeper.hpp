#pragma once

#include <string>
#include <utility>

#include "core/canonical_instance.hpp"
#include "core/checkpoint.hpp"
#include "core/deadline.hpp"
#include "core/tour.hpp"
#include "solve/settings.hpp"

namespace meguri::internal {

/// Decides when a run's work is handed to the caller for saving, and puts it in the caller's terms.
class Keeper {
 public:
  /// The problem and the saving hooks must outlive this.
  Keeper(const CanonicalInstance& problem, std::string method, const Saving& saving)
      : problem_(problem), method_(std::move(method)), saving_(saving) {}

  bool keeps_checkpoints() const { return static_cast<bool>(saving_.save_checkpoint); }
  /// At once, and then at intervals. However short those are, saving leaves time for the search.
  bool is_due() const;

  void save(const Solution& best, const Bookmark& bookmark);
  void save_checkpoint(const Tour& best, const Bookmark& bookmark) const;
  /// Hands over the tour alone, the first time that this is called: the process may be about to
  /// die.
  void rescue(const Solution& best);

  /// The checkpoint's bookmark for the canonical instance, or the start if it is of another method.
  Bookmark resume(Checkpoint checkpoint) const;

 private:
  void save_tour(const Solution& best) const;

  const CanonicalInstance& problem_;
  std::string method_;
  const Saving& saving_;
  Deadline next_save_{0};
  bool has_rescued_ = false;
};

}  // namespace meguri::internal

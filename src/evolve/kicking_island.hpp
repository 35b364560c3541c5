#pragma once

#include <cstdint>
#include <memory>
#include <utility>

#include "evolve/island.hpp"
#include "evolve/population.hpp"

namespace meguri::internal {

struct KickingOptions {
  std::int64_t kicks = 0;  // In each epoch.
  Seconds duration = infinity;
};

/// An island that kicks one tour, and crosses it with the best of all islands between epochs. It
/// goes on until its time is up or it is stopped.
class KickingIsland : public Island {
 public:
  /// The population stays empty: only its searches are used.
  KickingIsland(std::unique_ptr<Population> searches, const KickingOptions& options, Tour start,
                Seed seed)
      : searches_(std::move(searches)),
        options_(options),
        random_(seed),
        best_(with_length(searches_->instance(), std::move(start))) {}

  void evolve(const Deadline& deadline) override {
    best_ = searches_->polish(std::move(best_), options_.kicks, random_, deadline);
  }
  const Solution& best() const override { return best_; }
  bool is_finished() const override { return watch_.elapsed() >= options_.duration; }
  std::int64_t crossings() const override { return crossings_; }

  void receive_best(const Solution& best_of_all) override {
    if (best_of_all.tour == best_.tour) return;
    ++crossings_;
    best_ = searches_->merge(std::move(best_), best_of_all, random_, Deadline());
    if (best_.length > best_of_all.length)
      best_ = searches_->merge(best_of_all, std::move(best_), random_, Deadline());
  }

  void absorb(Solution&& result, const Deadline& /*deadline*/) override { receive_best(result); }

 private:
  std::unique_ptr<Population> searches_;
  KickingOptions options_;
  Stopwatch watch_;
  Random random_;
  Solution best_;
  std::int64_t crossings_ = 0;
};

}  // namespace meguri::internal

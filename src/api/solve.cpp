#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "api/solve_on.hpp"
#include "parallel/slave.hpp"
#include "solve/solve.hpp"
#include "support/cores.hpp"

namespace meguri {
namespace {

constexpr int most_threads = 4096;
// Starting a thread, handing it work and ending it must take only a small part of the time.
constexpr Seconds time_for_each_thread = 0.5e-3;

/// Those of the threads that are worth starting.
int useful_threads(int threads, const Instance& instance, const Options& options) {
  if (options.measures_speeds) return threads;
  if (internal::is_solved_exactly(instance.size(), options.goal)) return 1;
  const Seconds time = options.time_limit.value_or(internal::infinity) - options.time_spent;
  if (!(time < threads * time_for_each_thread)) return threads;
  return static_cast<int>(std::max(1.0, time / time_for_each_thread));
}

Result on_threads(internal::Work work, const Instance& instance, Options options) {
  const internal::Stopwatch watch;
  if (options.threads < 0 || options.threads > most_threads) {
    throw InputError(
        fmt::format("the threads must number from 1 to {}, or 0 for every core, not {}",
                    most_threads, options.threads));
  }
  const int threads = options.threads == 0 ? usable_cores() : options.threads;
  options.slaves = options.slaves.value_or(threads);
  Result result;
  internal::lead_threads(useful_threads(threads, instance, options), [&](internal::Master& master) {
    if (options.time_spent >= 0) options.time_spent += watch.elapsed();  // Else `work` refuses it.
    result = work(master, instance, options);
  });
  return result;
}

}  // namespace

int usable_cores() {
  static const std::optional<double> quota = internal::quota_of_cores();
  const int cores = std::clamp(internal::count(internal::allowed_cores()), 1, most_threads);
  return quota && *quota < cores ? static_cast<int>(std::ceil(*quota)) : cores;
}

Result solve(const Instance& instance, const Options& options) {
  return on_threads(internal::solve_on, instance, options);
}

void validate(const Instance& instance, const Options& options) {
  internal::validated_request(instance.problem(), options);
}

Amount bound(const Instance& instance, const Options& options) {
  return on_threads(internal::bound_on, instance, options).lower_bound.value();
}

}  // namespace meguri

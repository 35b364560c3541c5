#include "api/rank_watch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

namespace meguri::internal {

void RankWatch::show(const Progress& progress) {
  constexpr Seconds between_looks = 0.1;
  master_.roster().timeline().enter(progress.activity, progress.round, master_.now());
  if (progress.seconds > looked_at_ + between_looks) {
    looked_at_ = progress.seconds;
    note_changes();
  }
  callbacks_.show(progress);
}

void RankWatch::begin(std::string_view activity) {
  master_.roster().timeline().enter(activity, 0, master_.now());
}

void RankWatch::note_changes() {
  for (Rank rank = 0; rank < count(is_lost_); ++rank) {
    if (is_lost_[rank] == master_.is_lost(rank)) continue;
    is_lost_[rank].flip();
    const std::string name = rank_and_host(master_.roster(), rank);
    callbacks_.note(is_lost_[rank]
                        ? fmt::format("No answer from {}: the others take over its work.", name)
                        : fmt::format("An answer again from {}.", name));
  }
}

void RankWatch::describe(Result& result) {
  note_changes();
  Roster& roster = master_.roster();
  roster.take_own_pulse();
  for (Rank rank = 0; rank < roster.size(); ++rank) {
    const Pulse& pulse = roster.pulse(rank);
    result.per_rank.push_back({roster.greeting(rank).host,
                               pulse.spent.computing + pulse.spent.sending, pulse.peak_memory_bytes,
                               pulse.bytes_sent});
    if (is_lost_[rank]) result.lost_ranks.push_back(rank);
  }
  result.speeds = roster.speeds();
  const Seconds now = master_.now();
  result.seconds = clock_.elapsed();
  result.timeline = roster.timeline().periods(now);
  // The team's clock began when MPI had started, and the run's with the process or the call.
  for (Period& period : result.timeline) {
    const Seconds end = std::max(0.0, period.start + period.seconds + result.seconds - now);
    period.start = std::max(0.0, period.start + result.seconds - now);
    period.seconds = end - period.start;
  }
}

}  // namespace meguri::internal

#include "cli/console.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace meguri {
namespace {

std::string_view in_words(StopReason reason) {
  switch (reason) {
    case StopReason::time_limit:
      return "stopped at the time limit";
    case StopReason::rounds:
      return "all rounds done";
    case StopReason::target:
      return "target reached";
    case StopReason::stalled:
      return "the search had stalled";
    case StopReason::signal:
      return "stopped by a signal";
    case StopReason::finished:
      break;
  }
  return "finished";
}

}  // namespace

std::string counted(std::int64_t number, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", number, number == 1 ? one : many);
}

void Console::note(std::string_view text) const {
  if (is_quiet_) return;
  std::fputs(fmt::format("{}\n", text).c_str(), stderr);
}

void Console::show(const Progress& progress) {
  const bool is_news = progress.length != shown_.length;
  const bool is_new_activity = is_news && progress.activity != shown_.activity;
  const Seconds pause = is_news ? std::clamp(0.1 * progress.seconds, 0.5, 60.0)
                                : std::clamp(0.3 * progress.seconds, 3.0, 600.0);
  if (is_quiet_ || (!is_new_activity && progress.seconds < shown_.seconds + pause)) return;

  std::string state = progress.length ? fmt::format("length {}", *progress.length) : "no tour yet";
  if (!is_news) {
    state += "  working";
  } else if (progress.length && shown_.length && *shown_.length != 0) {
    const auto change = static_cast<double>(*progress.length - *shown_.length);
    state += fmt::format("  {:.3f}%", 100 * change / std::abs(static_cast<double>(*shown_.length)));
  }
  note(fmt::format("{:9.2f} s  {:10} {}", progress.seconds, progress.activity, state));
  shown_ = progress;
}

std::string format_summary(const RunRecord& run, std::string_view tour_file) {
  std::string text = fmt::format("instance {}, {}\nmethod {}, seed {}, {}, {}\n", run.instance,
                                 counted(run.cities, "city", "cities"), run.method, run.seed,
                                 counted(count(run.per_rank), "rank", "ranks"),
                                 counted(run.slaves, "slave", "slaves"));
  if (run.stages.size() > 1) {
    for (const auto& [name, seconds, length] : run.stages) {
      text += fmt::format("  {:10} {:9.2f} s  {}\n", name, seconds, length);
    }
  }
  return text + fmt::format("time {:.2f} s, {}\ntour {}\nlength {}\n", run.seconds,
                            in_words(run.stopped_by), tour_file, run.length);
}

}  // namespace meguri

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/cells/strings.hpp"
#include "io/markup/markup.hpp"
#include "io/report_file.hpp"
#include "io/text/text.hpp"
#include "model/message.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace meguri::internal {
namespace {

constexpr int report_version = 1;  // The reader accepts no other.

/// Values or members in JSON.
using JsonItems = std::vector<std::string>;

std::string member(std::string_view key, std::string_view value) {
  return fmt::format("\"{}\": {}", key, value);
}

/// Puts the items between the two brackets, each on a line of its own and indented.
std::string block(std::string_view brackets, const JsonItems& items) {
  std::string text(1, brackets[0]);
  for (const char letter : items.empty() ? "" : '\n' + join(items, ",\n")) {
    text += letter;
    if (letter == '\n') text += "  ";
  }
  return text + (items.empty() ? "" : "\n") + brackets[1];
}

std::string_view name_of(StopReason reason) {
  constexpr std::array names{"finished", "time_limit", "rounds",  "target",
                             "stalled",  "signal",     "optimal", "gap"};
  return names.at(static_cast<std::size_t>(reason));
}

JsonItems stage_items(const Result& result) {
  JsonItems stages;
  for (const auto& [name, seconds, length] : result.stages) {
    JsonItems members{member("name", json_string(name)), member("seconds", json_number(seconds)),
                      member("length", json_amount(length))};
    const std::size_t usual = members.size();
    for (const auto& [stage, crossings, migrations] : result.islands) {
      if (stage != count(stages)) continue;
      members.resize(usual);
      members.push_back(member("crossings", std::to_string(crossings)));
      members.push_back(member("migrations", std::to_string(migrations)));
    }
    stages.push_back(block("{}", members));
  }
  return stages;
}

JsonItems rank_items(const Result& result) {
  JsonItems ranks;
  for (const auto& [host, busy_seconds, peak_memory_bytes, bytes_sent] : result.per_rank) {
    const int rank = count(ranks);
    JsonItems members{member("host", json_string(host)),
                      member("busy_seconds", json_number(busy_seconds)),
                      member("peak_memory_bytes", std::to_string(peak_memory_bytes)),
                      member("bytes_sent", std::to_string(bytes_sent))};
    if (rank < count(result.speeds))
      members.push_back(member("speed", fmt::format("{:.3f}", result.speeds[rank])));
    if (std::ranges::count(result.lost_ranks, rank) > 0) members.push_back(member("lost", "true"));
    ranks.push_back(block("{}", members));
  }
  return ranks;
}

constexpr std::array time_accounts{std::pair("computing", &RankTime::computing),
                                   std::pair("waiting", &RankTime::waiting),
                                   std::pair("sending", &RankTime::sending)};

/// Each account is one line, with a number for each rank.
JsonItems period_items(const Result& result) {
  JsonItems periods;
  for (const auto& [activity, round, start, seconds, per_rank] : result.timeline) {
    JsonItems members{member("activity", json_string(activity)),
                      member("round", std::to_string(round)), member("start", json_number(start)),
                      member("seconds", json_number(seconds))};
    for (const auto& [name, account] : time_accounts) {
      JsonItems times;
      for (const RankTime& time : per_rank) times.push_back(fmt::format("{:.5f}", time.*account));
      members.push_back(member(name, '[' + join(times, ", ") + ']'));
    }
    periods.push_back(block("{}", members));
  }
  return periods;
}

}  // namespace

std::string format_report(const Result& result, bool is_running) {
  const Itinerary& tour = result.tour;
  const bool has_salesmen = tour.routes.size() > 1;
  JsonItems report{
      member("format", std::to_string(report_version)),
      member("instance", json_string(result.instance)),
      member("cities", std::to_string(result.cities)),
      member("method", json_string(result.method)),
      member("seed", std::to_string(result.seed)),
      member("ranks", std::to_string(result.per_rank.size())),
      member("slaves", std::to_string(result.slaves)),
      member("length", json_amount(tour.length)),
      member("open", tour.is_open ? "true" : "false"),
      member("seconds", json_number(result.seconds)),
      member("stopped_by", json_string(is_running ? "running" : name_of(result.stopped_by)))};
  if (result.lower_bound) {
    report.push_back(member("lower_bound", json_amount(*result.lower_bound)));
    report.push_back(member("optimal", result.is_optimal ? "true" : "false"));
  }
  if (has_salesmen) report.push_back(member("objective", json_amount(tour.objective)));
  JsonItems items;
  const auto end_list = [&](std::string_view key) {
    report.push_back(member(key, block("[]", std::exchange(items, {}))));
  };
  for (int at = 0; at < count(tour.routes); ++at) {
    const City cities = count(tour.routes[at]) - (has_salesmen ? 1 : 0);
    items.push_back(block("{}", {member("cities", std::to_string(cities)),
                                 member("cost", json_amount(tour.costs[at]))}));
  }
  end_list("routes");
  items = stage_items(result);
  end_list("stages");
  for (const auto& [seconds, length, objective] : result.trace) {
    JsonItems point{member("seconds", json_number(seconds)), member("length", json_amount(length))};
    if (has_salesmen) point.push_back(member("objective", json_amount(objective)));
    items.push_back(block("{}", point));
  }
  end_list("trace");
  items = rank_items(result);
  end_list("per_rank");
  items = period_items(result);
  end_list("timeline");
  return block("{}", report) + "\n";
}

Result read_report(const std::filesystem::path& path) {
  const Text text = load_text(path);
  const auto require = [&](bool holds, std::string_view why) {
    if (!holds)
      fail_in(text.name, "this is not a report from 'meguri solve {}': {}", Option::report, why);
  };
  const auto value = [&](const Element& object, const char* key, Element::Kind kind) -> auto& {
    const Element* found = object.child(key);
    require(found != nullptr && found->kind == kind, fmt::format("it has no proper {}", key));
    return *found;
  };
  const auto number = [&](const Element& object, const char* key) {
    return parse_real(value(object, key, Element::Kind::number).text).value_or(0);
  };
  require(is_json(text.content), "it is not JSON");
  Element report;
  read_json(text, [&](std::span<const Element> ancestors, const Element& element) {
    if (ancestors.empty()) report = element;
    return false;
  });
  require(number(report, "format") == report_version, "its format is unknown");
  Result result{.instance = value(report, "instance", Element::Kind::text).text,
                .method = value(report, "method", Element::Kind::text).text,
                .seconds = number(report, "seconds")};
  for (const Element& point : value(report, "trace", Element::Kind::array).children) {
    result.trace.push_back(
        {number(point, "seconds"), number(point, "length"),
         number(point, point.child("objective") != nullptr ? "objective" : "length")});
  }
  if (report.child("lower_bound") != nullptr) result.lower_bound = number(report, "lower_bound");
  result.is_optimal = report.text_of("optimal") == "true";
  require(!result.trace.empty(), "its trace is empty");
  if (report.child("timeline") == nullptr) return result;
  for (const Element& rank : value(report, "per_rank", Element::Kind::array).children) {
    if (rank.text_of("lost") == "true") result.lost_ranks.push_back(count(result.per_rank));
    result.per_rank.push_back({value(rank, "host", Element::Kind::text).text});
    result.speeds.push_back(rank.child("speed") != nullptr ? number(rank, "speed") : 1);
  }
  for (const Element& item : value(report, "timeline", Element::Kind::array).children) {
    Period period{value(item, "activity", Element::Kind::text).text,
                  static_cast<std::int64_t>(std::clamp(number(item, "round"), 0.0, 1e18)),
                  number(item, "start"), number(item, "seconds"),
                  std::vector<RankTime>(result.per_rank.size())};
    for (const auto& [name, account] : time_accounts) {
      const auto& times = value(item, name, Element::Kind::array).children;
      require(times.size() == period.per_rank.size(), "its timeline lacks a rank");
      for (int rank = 0; rank < count(times); ++rank)
        period.per_rank[rank].*account = parse_real(times[rank].text).value_or(0);
    }
    result.timeline.push_back(std::move(period));
  }
  return result;
}

}  // namespace meguri::internal

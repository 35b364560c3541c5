#include "parallel/shared_set_up.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "parallel/collectives.hpp"

namespace meguri::internal {
namespace {

/// A part's numbers are mostly cities near each other, so they go as differences.
struct PackedPart {
  int call = 0;  // A group maps several times.
  int part = 0;
  Bytes differences;

  auto fields() { return std::tie(call, part, differences); }
};

Bytes differences_of(const PartResult& words) {
  Bytes bytes;
  bytes.reserve(2 * words.size());
  std::int64_t last = 0;
  for (const std::int32_t word : words) put_signed(bytes, word - std::exchange(last, word));
  return bytes;
}

PartResult words_from(const Bytes& differences) {
  PartResult words;
  words.reserve(differences.size());
  std::int64_t last = 0;
  for (VarintReader reader(differences); !reader.is_at_end();)
    words.push_back(static_cast<std::int32_t>(last += reader.take_signed()));
  return words;
}

class FreeMap {
 public:
  explicit FreeMap(Group& group) : group_(group) {}

  std::vector<PartResult> run(int parts, const PartWork& work, const Deadline& deadline) {
    ++call_;
    if (parts == 1) return map_serially(parts, work, deadline);
    results_.assign(parts, std::nullopt);
    const Stopwatch watch;
    if (group_.place() < parts) do_own_part(work, deadline);
    // The parts take about equally long, so the first to be done shows when the others are due.
    group_.wait_until(
        [&] { return collect() > 0 || group_.is_absent(0) || deadline.poll_passed(); });
    const Countdown due(0.3 * watch.elapsed() + 2e-3);
    group_.wait_until([&] { return collect() == parts || due.passed() || deadline.poll_passed(); });

    std::vector<PartResult> results(parts);
    for (int turn = 0; turn < parts; ++turn) {
      const int part = (group_.place() + turn) % parts;
      if (!results_[part]) do_overdue_part(part, work, deadline);
    }
    for (int part = 0; part < parts; ++part) results[part] = std::move(results_[part]).value();
    return results;
  }

 private:
  void do_own_part(const PartWork& work, const Deadline& deadline) {
    const int own = group_.place();
    const PartResult& result = results_[own].emplace(work(own, deadline));
    if (deadline.poll_passed()) return;  // The part is cut short.
    Station& station = group_.station();
    const Station::Doing sending(station, &RankTime::sending);
    const Packet packet = station.seal(Topic::part, group_.ticket(),
                                       pack(PackedPart{call_, own, differences_of(result)}));
    for (int turn = 1; turn < group_.size(); ++turn) {
      const int other = (own + turn) % group_.size();
      if (!group_.is_absent(other)) station.post(group_.members()[other].rank, packet);
    }
  }

  void do_overdue_part(int part, const PartWork& work, const Deadline& deadline) {
    PartResult result = work(part, Deadline(infinity, [&] {
                               const bool has_passed = deadline.poll_passed();
                               collect();
                               return has_passed || results_[part].has_value();
                             }));
    if (!results_[part]) results_[part] = std::move(result);
  }

  /// Takes the parts that have arrived, and returns how many this rank has.
  int collect() {
    while (const std::optional<Letter> letter = group_.take(Topic::part))
      arrived_.push_back(unpack<PackedPart>(letter->bytes()));
    std::erase_if(arrived_, [&](const PackedPart& packed) {
      if (packed.call == call_ && packed.part < count(results_)) {
        const Station::Doing sending(group_.station(), &RankTime::sending);
        results_[packed.part] = words_from(packed.differences);
      }
      return packed.call <= call_;
    });
    return static_cast<int>(std::ranges::count_if(results_, &std::optional<PartResult>::has_value));
  }

  Group& group_;
  int call_ = 0;
  std::vector<std::optional<PartResult>> results_;
  std::vector<PackedPart> arrived_;  // Those of later calls, from members that are ahead.
};

}  // namespace

ParallelMap map_in_step(Group& group) {
  return [&group](int parts, const PartWork& work, const Deadline& deadline) {
    const Slice own = even_slice(parts, group.size(), group.place());
    std::vector<PartResult> results;
    for (int part = own.first; part < own.end; ++part) results.push_back(work(part, deadline));
    if (group.size() == 1) return results;
    for (auto& of_member : gather_values(group, std::exchange(results, {}), deadline))
      std::ranges::move(of_member, std::back_inserter(results));
    return results;
  };
}

ParallelMap map_freely(Group& group) {
  return [map = std::make_shared<FreeMap>(group)](int parts, const PartWork& work,
                                                  const Deadline& deadline) {
    return map->run(parts, work, deadline);
  };
}

}  // namespace meguri::internal

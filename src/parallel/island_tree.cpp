#include "parallel/island_tree.hpp"

#include <algorithm>
#include <tuple>

#include "parallel/message.hpp"

namespace meguri::internal {
namespace {

constexpr int children_of_member = 4;

}  // namespace

struct IslandTree::Wave {
  int members = 0;  // Of the sender's tree. The number only falls, so it names the tree.
  Bytes changes{};
  PackedTour tour{};  // Empty unless it is news.
  Length length = 0;
  double objective = 0;
  Seconds last_call = infinity;
  bool is_result = false;
  bool is_finished = false;
  Exchanges exchanges{};

  auto fields() {
    return std::tie(members, changes, tour, length, objective, last_call, is_result, is_finished,
                    exchanges);
  }
};

IslandTree::IslandTree(Group& group, Island& island, const TourPacker& packer)
    : group_(group), island_(island), packer_(packer) {
  form();
}

int IslandTree::height_of(int members) {
  int height = 0;
  for (int index = members - 1; index > 0; index = (index - 1) / children_of_member) ++height;
  return height;
}

void IslandTree::form() {
  absences_seen_ = group_.station().absences();
  std::vector<int> present;
  for (int place = 0; place < group_.size(); ++place) {
    if (place == group_.place() || !group_.is_absent(place)) present.push_back(place);
  }
  if (present == present_) return;
  if (!present_.empty() && island_.census() != nullptr) island_.recount();
  present_ = std::move(present);
  index_ = static_cast<int>(std::ranges::find(present_, group_.place()) - present_.begin());
  parent_.reset();
  if (index_ > 0) parent_ = Link{present_[(index_ - 1) / children_of_member]};
  children_.clear();
  const int first_child = index_ * children_of_member + 1;
  for (int at = first_child; at < std::min(first_child + children_of_member, count(present_)); ++at)
    children_.push_back({present_[at]});
  is_wave_due_ = true;
  for (Letter& letter : std::exchange(early_, {})) read(std::move(letter));
}

void IslandTree::attend() {
  if (group_.size() == 1) return;
  const Station::Doing sending(group_.station(), &RankTime::sending);
  if (absences_seen_ != group_.station().absences()) form();
  while (std::optional<Letter> letter = group_.take(Topic::wave)) read(std::move(*letter));
  const auto is_heard = [&](const Link& child) { return child.has_spoken || has_ended(child); };
  if (is_wave_due_ && std::ranges::all_of(children_, is_heard)) pass_on();
  if (parent_) send(*parent_);
  for (Link& child : children_) send(child);
}

void IslandTree::read(Letter letter) {
  const auto wave = unpack<Wave>(letter.bytes());
  if (wave.members < count(present_)) return early_.push_back(std::move(letter));
  const int from = group_.place_of(letter.from);
  const auto child = std::ranges::find(children_, from, &Link::place);
  Link* link = parent_ && parent_->place == from ? &*parent_
               : child != children_.end()        ? &*child
                                                 : nullptr;
  if (wave.is_result) {
    if (!wave.tour.empty())
      results_.push_back({packer_.unpack(wave.tour), wave.length, wave.objective});
    exchanges_ += wave.exchanges;
    have_all_finished_ = have_all_finished_ && wave.is_finished;
    ended_.insert(from);
    return;
  }
  const std::pair score(wave.objective, wave.length);
  if (!wave.tour.empty() && (best_.tour.empty() || score < best_.score())) {
    best_ = {packer_.unpack(wave.tour), wave.length, wave.objective};
    packed_best_ = wave.tour;
  }
  last_call_ = std::min(last_call_, wave.last_call);
  if (link == nullptr || wave.members != count(present_)) return;
  if (!wave.tour.empty()) link->known_score = std::min(score, link->known_score.value_or(score));
  if (EdgeCensus* census = island_.census(); census != nullptr && !wave.changes.empty())
    census->receive_changes(wave.changes, link->agreed);
  link->has_spoken = true;
  if (child == children_.end()) owe_children();
}

void IslandTree::end_epoch() {
  if (is_wave_due_) pass_on();  // A child is late.
  if (parent_ && !std::exchange(parent_->has_spoken, false)) owe_children();
  is_wave_due_ = true;
}

void IslandTree::pass_on() {
  is_wave_due_ = false;
  for (Link& child : children_) child.has_spoken = false;
  if (parent_) {
    parent_->is_owed = true;
  } else {
    owe_children();
  }
}

void IslandTree::owe_children() {
  for (Link& child : children_) child.is_owed = true;
}

bool IslandTree::knows_best(const Link& link) const {
  return best_.tour.empty() || (link.known_score && *link.known_score <= best_.score());
}

/// A link that is still busy gets one wave later in place of several, so the rate fits the link.
void IslandTree::send(Link& link) {
  if (!link.is_owed || has_ended(link) ||
      group_.station().team().backlog(group_.members()[link.place].rank) > 0)
    return;
  link.is_owed = false;
  Wave wave{.members = count(present_), .last_call = last_call_};
  if (const EdgeCensus* census = island_.census())
    wave.changes = census->changes_to_send(link.agreed);
  if (!knows_best(link)) {
    if (packed_best_.empty()) packed_best_ = packer_.pack(best_.tour);
    wave.tour = packed_best_;
    std::tie(wave.objective, wave.length) = link.known_score.emplace(best_.score());
  }
  group_.send(link.place, Topic::wave, pack(wave));
}

void IslandTree::offer(const Solution& solution) {
  if (!best_.tour.empty() && solution.score() >= best_.score()) return;
  best_ = solution;
  packed_best_.clear();
}

void IslandTree::hasten_best() {
  if (parent_ && !knows_best(*parent_)) parent_->is_owed = true;
}

void IslandTree::make_last_call(Seconds end) {
  last_call_ = std::min(last_call_, end);
  owe_children();
}

bool IslandTree::has_all_results() const {
  return results_.empty() &&
         std::ranges::all_of(children_, [&](const Link& child) { return has_ended(child); });
}

void IslandTree::send_result(const Solution& result, const Exchanges& exchanges, bool is_finished) {
  if (!parent_) return;
  const Station::Doing sending(group_.station(), &RankTime::sending);
  group_.send(parent_->place, Topic::wave,
              pack(Wave{count(present_),
                        {},
                        packer_.pack(result.tour),
                        result.length,
                        result.objective,
                        infinity,
                        true,
                        is_finished,
                        exchanges}));
}

}  // namespace meguri::internal

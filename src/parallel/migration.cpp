#include "parallel/migration.hpp"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "parallel/message.hpp"

namespace meguri::internal {

struct Migration::Swap {
  enum class Step : std::uint8_t { invitation, answer, repayment, departure };

  Step step = Step::invitation;
  int wanted = 0;
  std::vector<PackedTour> tours{};
  std::vector<Length> lengths{};

  auto fields() { return std::tie(step, wanted, tours, lengths); }
};

void Migration::invite(const Island& island) {
  constexpr int most_turns_left_out = 2;
  const std::vector<int>& present = tree_.present();
  // An island also answers about one invitation for each of its own.
  const int wanted = divide_up(island.emigrants_offered(), 2);
  if (present.size() == 1 || wanted == 0) return;
  const bool is_late = ++turns_left_out_ > most_turns_left_out;
  if (invited_ != none && !group_.is_absent(invited_) && !is_late) return;
  const int shift = 1 << invitations_++ % std::max(1, migrations_to_mix(count(present)));
  const int partner = present[(tree_.index() + shift) % count(present)];
  if (partner == invited_ || departed_.contains(partner)) return;
  invited_ = partner;
  turns_left_out_ = 0;
  tours_away_ = 0;  // Any that are still away are with a rank that is stuck.
  group_.send(partner, Topic::swap, pack(Swap{Swap::Step::invitation, wanted}));
}

Migration::Swap Migration::with_emigrants(Swap swap, Island& island, int tours) {
  for (const Solution& emigrant : tours > 0 ? island.emigrate(tours) : std::vector<Solution>()) {
    swap.tours.push_back(packer_.pack(emigrant.tour));
    swap.lengths.push_back(emigrant.length);
    ++emigrants_;
  }
  return swap;
}

void Migration::answer(Island& island) {
  // They come in only after all emigrants have left, or they might be sent straight on.
  std::vector<Solution> immigrants;
  while (const std::optional<Letter> letter = group_.take(Topic::swap)) {
    const Station::Doing sending(group_.station(), &RankTime::sending);
    const auto swap = unpack<Swap>(letter->bytes());
    const int from = group_.place_of(letter->from);
    for (int at = 0; at < count(swap.tours); ++at)
      immigrants.push_back({packer_.unpack(swap.tours[at]), swap.lengths[at]});
    if (swap.step == Swap::Step::invitation) {
      const int tours = std::min(swap.wanted, island.emigrants_offered());
      tours_away_ += tours > 0 ? 1 : 0;
      group_.send(from, Topic::swap, pack(with_emigrants({Swap::Step::answer}, island, tours)));
    } else if (swap.step == Swap::Step::repayment) {
      tours_away_ = std::max(0, tours_away_ - 1);
    } else {
      if (from == invited_) invited_ = none;
      if (swap.step == Swap::Step::departure) departed_.insert(from);
      if (swap.tours.empty()) continue;
      group_.send(from, Topic::swap,
                  pack(with_emigrants({Swap::Step::repayment}, island, count(swap.tours))));
    }
  }
  if (!immigrants.empty()) island.immigrate(std::move(immigrants));
}

void Migration::decline() {
  const std::vector<int>& present = tree_.present();
  for (int shift = 1; !has_departed_ && shift < count(present); shift *= 2) {
    group_.send(present[(tree_.index() + count(present) - shift) % count(present)], Topic::swap,
                pack(Swap{Swap::Step::departure}));
  }
  has_departed_ = true;
  while (const std::optional<Letter> letter = group_.take(Topic::swap)) {
    Swap swap = unpack<Swap>(letter->bytes());
    if (swap.step != Swap::Step::answer || swap.tours.empty()) continue;
    swap.step = Swap::Step::repayment;  // These tours came too late, and go back.
    group_.send(group_.place_of(letter->from), Topic::swap, pack(swap));
  }
}

}  // namespace meguri::internal

#include "evolve/population.hpp"

#include <algorithm>
#include <deque>
#include <utility>
#include <vector>

#include "evolve/arc_assembly.hpp"
#include "evolve/directed_context.hpp"
#include "evolve/eax_context.hpp"
#include "evolve/edge_assembly.hpp"

namespace meguri::internal {
namespace {

Individual to_member(const SearchGraph& graph, EdgeAssembly& assembly, Solution solution) {
  return {assembly.catalogue(), std::move(solution.tour), solution.length * graph.scale()};
}

CostedTour to_member(const ArcGraph& graph, ArcAssembly& /*assembly*/, Solution solution) {
  return {graph, std::move(solution.tour)};
}

Length length_of(const SearchGraph& graph, const Individual& member) {
  return member.cost() / graph.scale();
}

Length length_of(const ArcGraph& graph, const CostedTour& member) {
  return graph.length_of(member.cost());
}

Solution to_solution(const SearchGraph& graph, const Individual& member) {
  return {member.order().tour(), length_of(graph, member)};
}

Solution to_solution(const ArcGraph& graph, const CostedTour& member) {
  return {member.order(), length_of(graph, member)};
}

/// Returns how many pairs of the ring to cross. A ring of two has the same pair twice, which
/// `EdgeAssembly` would cross to the same effect.
int begin_generation(EdgeAssembly& assembly, int tours, Random& random) {
  assembly.begin_generation(random);
  return tours == 2 ? 1 : tours;
}

int begin_generation(ArcAssembly& /*assembly*/, int tours, Random& /*random*/) { return tours; }

BreedingSchedule schedule_for(const EdgeAssembly& /*assembly*/) {
  return {.first_price = 0.2,
          .last_price = 0.002,
          .founding_factor = 0.95,
          .cooled_by = 0.86,
          .converged_by = 0.935,
          .cities_per_generation = 450,
          .last_breeders = 0.15};
}

BreedingSchedule schedule_for(const ArcAssembly& /*assembly*/) {
  return {.first_price = 0.55,
          .last_price = 0.01,
          .founding_factor = 1,
          .cooled_by = 0.81,
          .converged_by = 0.91,
          .cities_per_generation = 800,
          .last_breeders = 1};
}

/// The population of either direction: tours of the type `Member`, which an `Assembly` crosses.
template <class Context, class Member, class Assembly>
class PopulationOf final : public Population {
 public:
  PopulationOf(std::shared_ptr<const Context> context, int most_tours)
      : context_(std::move(context)),
        census_(context_->places(), most_tours),
        assembly_(graph(), census_, context_->unit_of_prices()) {}

  const SearchInstance& instance() const override { return graph().instance(); }
  BreedingSchedule schedule() const override { return schedule_for(assembly_); }
  int size() const override { return count(members_); }
  int size_with_retired() const override { return size() + count(retired_); }
  EdgeCensus& census() override { return census_; }

  Solution member(int index) const override {
    return to_solution(graph(), index < size() ? members_[index] : retired_[index - size()]);
  }

  Solution best() const override {
    return to_solution(graph(), *std::ranges::min_element(members_, {}, &Member::cost));
  }

  Length best_length() const override {
    return length_of(graph(), *std::ranges::min_element(members_, {}, &Member::cost));
  }

  void recount() override {
    census_.clear();
    for (int index = 0; index < size(); ++index) census_.add(member(index).tour);
  }

  Tour make_founder(int turn, Random& random, const Deadline& deadline) const override {
    return context_->make_founder(turn, random, deadline);
  }

  void add(Tour tour) override {
    census_.add(tour);
    admit(with_length(instance(), std::move(tour)));
  }

  Solution release() override {
    Solution solution = member(size() - 1);
    members_.pop_back();
    return solution;
  }

  void admit(Solution solution) override {
    members_.push_back(to_member(graph(), assembly_, std::move(solution)));
  }

  void retire_longest() override {
    std::swap(*std::ranges::max_element(members_, {}, &Member::cost), members_.back());
    census_.remove(member(size() - 1).tour);
    retired_.push_front(std::move(members_.back()));
    members_.pop_back();
  }

  int breed(double price, Random& random, const Deadline& deadline) override {
    random.shuffle(members_);
    const int pairs = begin_generation(assembly_, size(), random);
    int replaced = 0;
    for (int index = 0; index < pairs && !deadline.poll_passed(); ++index)
      replaced += assembly_.cross(members_[index], members_[(index + 1) % size()], price, random);
    return replaced;
  }

  Solution harvest(Solution tour, Random& random, const Deadline& deadline) override {
    Member champion = to_member(graph(), assembly_, std::move(tour));
    for (Member& donor : members_) assembly_.take_best_of(champion, donor, random, deadline);
    for (Member& donor : retired_) assembly_.take_best_of(champion, donor, random, deadline);
    return to_solution(graph(), champion);
  }

  Solution merge(Solution tour, Solution donor, Random& random, const Deadline& deadline) override {
    Member champion = to_member(graph(), assembly_, std::move(tour));
    Member other = to_member(graph(), assembly_, std::move(donor));
    assembly_.take_best_of(champion, other, random, deadline);
    return to_solution(graph(), champion);
  }

  Solution polish(Solution tour, std::int64_t kicks, Random& random,
                  const Deadline& deadline) const override {
    return context_->polish(std::move(tour), kicks, random, deadline);
  }

 private:
  const auto& graph() const { return context_->graph(); }

  std::shared_ptr<const Context> context_;
  std::vector<Member> members_;
  std::deque<Member> retired_;  // The latest, and so the best, first.
  EdgeCensus census_;
  Assembly assembly_;
};

}  // namespace

std::unique_ptr<Population> make_population(std::shared_ptr<const EaxContext> context,
                                            int most_tours) {
  return std::make_unique<PopulationOf<EaxContext, Individual, EdgeAssembly>>(std::move(context),
                                                                              most_tours);
}

std::unique_ptr<Population> make_population(std::shared_ptr<const DirectedContext> context,
                                            int most_tours) {
  return std::make_unique<PopulationOf<DirectedContext, CostedTour, ArcAssembly>>(
      std::move(context), most_tours);
}

}  // namespace meguri::internal

#include "evolve/eax_population.hpp"

#include <algorithm>
#include <utility>

namespace meguri {
namespace {
TUNE(PRE,1.0);TUNE(PRE2,0.0);TUNE(BOTH,1);TUNE(MAXC,100000);
constexpr int pairs_between_clock_checks = 16;

}  // namespace

EaxPopulation::EaxPopulation(const Instance& instance, const Candidates& candidates)
    : instance_(instance),
      census_(instance.size()),
      cycles_(instance.size()),
      merger_(instance, candidates) {}

const Individual& EaxPopulation::best() const {
  return *std::ranges::min_element(members_, {}, &Individual::length);
}

double EaxPopulation::mean_length() const {
  double total = 0;
  for (const Individual& member : members_) total += static_cast<double>(member.length());
  return total / size();
}

void EaxPopulation::add(Solution solution) {
  census_.add(solution.tour);
  members_.emplace_back(std::move(solution));
}

Solution EaxPopulation::remove(int index) {
  std::swap(members_[index], members_.back());
  Solution solution{members_.back().tour(), members_.back().length()};
  members_.pop_back();
  census_.remove(solution.tour);
  return solution;
}

int EaxPopulation::breed(int children, int cycles_per_child, Random& random, const Deadline& deadline) {
  random.shuffle(members_);
  int replaced = 0;
  for (int index = 0; index < size(); ++index) {
    if (index % pairs_between_clock_checks == 0 && deadline.passed()) break;
    replaced += cross(members_[index], members_[(index + 1) % size()], children, cycles_per_child, random);
  }
  return replaced;
}

int EaxPopulation::cross(Individual& parent, Individual& donor, int children, int cycles_per_child,
                          Random& random) {
  cycles_.find(parent, donor, children, random);
  int taken=0;
  for (int index = 0; index < cycles_.size(); ++index) {
    child_.clear();
    if (count(cycles_[index])>MAXC) continue;
    take_over(cycles_[index]);
    if (cycles_per_child>1 && random.coin()) {
      int extra=1+random.below(cycles_per_child-1);
      for(int j=1,k=0;j<cycles_.size()&&k<extra;++j) if(random.coin()){take_over(cycles_[(index+j)%cycles_.size()]);++k;}
    }
    Individual* t=&parent;
    if (BOTH && child_.gain<0) { t=&donor; std::swap(child_.added,child_.removed); child_.gain=-child_.gain; }
    if (child_.gain<=0) continue;
    const double toll=price*census_.entropy_loss(child_);
    if (child_.gain < PRE*toll) continue;
    if (taken) {
      bool ok=true;
      for(auto e:child_.removed) ok&=has_link(t->links(e.a),e.b);
      for(auto e:child_.added) ok&=!has_link(t->links(e.a),e.b);
      if(!ok) continue;
    }
    if (!merger_.complete(*t, child_, Length(PRE2*std::max(toll,0.0)))) continue;
    if (child_.gain <= price*census_.entropy_loss(child_)) continue;
    census_.apply(child_);
    t->apply(child_);
    ++taken;
  }
  return taken;
}

void EaxPopulation::take_over(std::span<const City> cycle) {
  City before = cycle.back();
  for (std::size_t at = 0; at < cycle.size(); at += 2) {
    child_.added.push_back({before, cycle[at]});
    child_.removed.push_back({cycle[at], cycle[at + 1]});
    child_.gain +=
        instance_.distance(cycle[at], cycle[at + 1]) - instance_.distance(before, cycle[at]);
    before = cycle[at + 1];
  }
}

}  // namespace meguri

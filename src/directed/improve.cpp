#include "directed/improve.hpp"

#include <cmath>
#include <utility>

#include "directed/directed_search.hpp"
#include "directed/patching.hpp"
#include "directed/repair.hpp"

namespace meguri::internal {

Tour improve_directed(const SearchInstance& instance, Tour tour, double kicks_per_city,
                      Random& random, const Deadline& deadline) {
  if (instance.size() < 3) return tour;
  const ArcSurvey survey = survey_arcs(instance, deadline);
  const ArcGraph graph(instance, survey);
  DirectedSearch search(graph, std::move(tour));
  search.descend(deadline);
  search.kick(std::llround(std::ceil(kicks_per_city * instance.size())), random, deadline);
  return search.tour();
}

Tour greedy_directed_tour(const ArcGraph& graph, Random& random, const Deadline& deadline) {
  return patched_tour(graph, greedy_successors(graph, 0, random), 0, random, deadline);
}

Tour descended(const ArcGraph& graph, Tour tour, const Deadline& deadline) {
  DirectedSearch search(graph, std::move(tour));
  search.descend(deadline);
  return search.tour();
}

Tour build_directed(const ArcGraph& graph, const std::vector<City>& successors, double noise,
                    Random& random, const Deadline& deadline) {
  Tour tour = patched_tour(graph, successors, noise, random, deadline);
  if (forbidden_edge_in(graph.instance(), tour)) {
    tour = descended(graph, std::move(tour), deadline.part(time_before_repair));
    repair_tour(graph.instance(), tour, brief_repair, random, deadline);
  }
  return descended(graph, std::move(tour), deadline);
}

}  // namespace meguri::internal

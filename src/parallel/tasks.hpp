#pragma once

#include <memory>
#include <tuple>
#include <variant>

#include "construct/khat.hpp"
#include "evolve/eax_island.hpp"
#include "evolve/island.hpp"
#include "evolve/ratsp_island.hpp"
#include "improve/lk.hpp"
#include "parallel/message.hpp"
#include "salesmen/annealing_island.hpp"
#include "salesmen/exx_island.hpp"

namespace meguri::internal {

struct ShareWork {
  Share share;
  KhatOptions options;

  auto fields() { return std::tie(share.cities, share.cluster_sizes, share.anchors, options); }
};

struct PieceWork {
  Instance piece;
  std::variant<LkOptions, EaxOptions> search;

  auto fields() { return std::tie(piece, search); }
};

/// Work that only a higher layer understands. An empty request asks for nothing.
struct Errand {
  Bytes request;

  auto fields() { return std::tie(request); }
};

using ErrandRunner = Bytes (*)(const Bytes& request, const Deadline::Interrupt& interrupt);

/// What one slave does alone. Its result depends on nothing else, unless time runs out.
struct Task {
  std::variant<ShareWork, PieceWork, Errand> work;
  Seed seed = 0;
  Seconds allowance = infinity;

  auto fields() { return std::tie(work, seed, allowance); }
};

/// Returns an order of the cities of a share or a piece.
Tour perform(const Task& task, const Deadline::Interrupt& interrupt);

using IslandOptions = std::variant<RatspOptions, EaxOptions, AnnealingOptions, ExxOptions>;

/// What all ranks do together.
struct IslandJob {
  Instance instance;
  Fleet fleet;
  Tour start;  // May be empty.
  IslandOptions options;
  int islands = 1;
  Seed seed = 0;

  auto fields() { return std::tie(instance, fleet, start, options, islands, seed); }
};

std::unique_ptr<Island> make_island(const IslandJob& job, int index);

}  // namespace meguri::internal

#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "core/checkpoint.hpp"
#include "io/problem.hpp"
#include "meguri/options.hpp"

namespace meguri::internal {

/// Which instance a checkpoint is for. The name serves only in messages.
struct InstanceMark {
  /// The goal must be settled.
  explicit InstanceMark(const Problem& problem, const Goal& goal = {});

  std::string name;
  City cities;
  std::uint64_t
      fingerprint;  // Of the metric, the coordinates or weights, the fixed edges and the goal.
};

/// The bytes of a checkpoint in format 1, which docs/formats.md describes.
std::string format_checkpoint(const InstanceMark& mark, const Checkpoint& checkpoint);

/// Throws InputError if the file is damaged, is no checkpoint, or is for another instance or goal.
Checkpoint read_checkpoint(const std::filesystem::path& path, const Problem& problem,
                           const Goal& goal = {});

}  // namespace meguri::internal

#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "meguri/options.hpp"
#include "model/problem/problem.hpp"
#include "model/records/checkpoint.hpp"

namespace meguri::internal {

/// Identifies the instance and goal that a checkpoint belongs to. The name is used only in error
/// messages.
struct InstanceIdentity {
  /// The goal must come from validated_goal.
  explicit InstanceIdentity(const Problem& problem, const Goal& goal = {});

  std::string name;
  City cities;
  /// A hash of the metric, the coordinates or weights, the fixed edges and the goal.
  std::uint64_t fingerprint;
};

/// Serialises a checkpoint in binary format 1, which docs/formats.md describes.
std::string format_checkpoint(const InstanceIdentity& identity, const Checkpoint& checkpoint);

/// Reads a checkpoint. Throws InputError if the file is damaged, is not a checkpoint, or belongs to
/// another instance or goal.
Checkpoint read_checkpoint(const std::filesystem::path& path, const Problem& problem,
                           const Goal& goal = {});

}  // namespace meguri::internal

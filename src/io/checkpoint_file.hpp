#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "core/checkpoint.hpp"
#include "io/problem.hpp"

namespace meguri {

/// Which instance a checkpoint is for. The name serves only in messages.
struct InstanceMark {
  explicit InstanceMark(const Problem& problem);

  std::string name;
  City cities;
  std::uint64_t fingerprint;  // Of the metric, the coordinates or weights, and the fixed edges.
};

/// The bytes of a checkpoint in format 1, which docs/formats.md describes.
std::string format_checkpoint(const InstanceMark& mark, const Checkpoint& checkpoint);

/// Throws InputError if the file is damaged, is no checkpoint, or is for another instance.
Checkpoint read_checkpoint(const std::filesystem::path& path, const Problem& problem);

}  // namespace meguri

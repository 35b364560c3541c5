#pragma once

#include <cstddef>
#include <span>

namespace meguri::internal {

/// Asks the processor to bring the items into its larger cache.
template <class Item>
void prefetch_all(std::span<const Item> items) {
  constexpr std::size_t cache_line = 64;
  for (std::size_t at = 0; at < items.size(); at += cache_line / sizeof(Item))
    __builtin_prefetch(&items[at], 0, 2);
}

}  // namespace meguri::internal

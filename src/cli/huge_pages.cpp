// Replaces the global `operator new` to request huge pages for large allocations. At millions of
// cities the master's serial work is mostly page faults and scattered reads, and most Linux systems
// give huge pages only on request. Only the program does this: the library leaves its caller's
// allocator alone.

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__)

// If it inlined these, GCC would warn that `new` is paired with `free`.
[[gnu::noinline]] void* operator new(std::size_t bytes) {
  constexpr std::size_t huge_page = 2 << 20;
  auto* const block = static_cast<char*>(std::malloc(bytes > 0 ? bytes : 1));
  if (block == nullptr) throw std::bad_alloc();
  if (bytes >= 4 * huge_page) {
    const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(block) % huge_page;
    ::madvise(block + skipped, (bytes - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
  }
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  std::free(block);
}

#endif

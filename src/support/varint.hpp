#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace meguri::internal {

using Bytes = std::vector<char>;

// Whole numbers in as few bytes as they need: seven bits in each, lowest first, with the eighth bit
// set if another follows. A signed number has its sign in the lowest bit.

inline void put_unsigned(Bytes& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7) bytes.push_back(static_cast<char>(number | 0x80));
  bytes.push_back(static_cast<char>(number));
}

inline void put_signed(Bytes& bytes, std::int64_t number) {
  put_unsigned(bytes,
               static_cast<std::uint64_t>(number) << 1 ^ static_cast<std::uint64_t>(number >> 63));
}

/// Reads such numbers in turn. It never reads beyond the bytes, whatever they hold.
class VarintReader {
 public:
  explicit VarintReader(std::span<const char> bytes)
      : next_(bytes.data()), end_(next_ + bytes.size()) {}

  bool is_at_end() const { return next_ == end_; }

  std::uint64_t take_unsigned() {
    std::uint64_t number = 0;
    for (int shift = 0; next_ != end_ && shift < 64; shift += 7) {
      const auto byte = static_cast<unsigned char>(*next_++);
      number |= std::uint64_t{byte & 0x7fU} << shift;
      if (byte < 0x80) break;
    }
    return number;
  }

  std::int64_t take_signed() {
    const std::uint64_t number = take_unsigned();
    return static_cast<std::int64_t>(number >> 1 ^ -(number & 1));
  }

 private:
  const char* next_;
  const char* end_;
};

}  // namespace meguri::internal

#include "parallel/message.hpp"

#include <cstring>
#include <stdexcept>

namespace meguri::internal {

void Packer::append(const void* data, std::size_t size) {
  const auto* first = static_cast<const char*>(data);
  bytes_.insert(bytes_.end(), first, first + size);
}

void Unpacker::extract(void* data, std::size_t size) {
  if (size > bytes_.size() - next_) throw std::logic_error("a message ended too soon");
  if (size > 0) std::memcpy(data, bytes_.data() + next_, size);
  next_ += size;
}

}  // namespace meguri::internal

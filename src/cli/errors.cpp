#include "cli/errors.hpp"

#include <cerrno>
#include <cstdio>
#include <new>
#include <system_error>

#include "cli/commands.hpp"
#include "meguri/error.hpp"
#include "model/message.hpp"

namespace meguri::internal {

int report_error(const std::exception& error) noexcept {
  const bool is_out_of_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
  if (dynamic_cast<const InputError*>(&error) != nullptr) {
    std::fprintf(stderr, "meguri: %s\n", spelled(message_of(error), Front::program).c_str());
    return exit_bad_input;
  }
  std::fprintf(stderr, "meguri: %s\n", is_out_of_memory ? "out of memory" : error.what());
  return exit_failure;
}

void flush_standard_output() {
  if (std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

}  // namespace meguri::internal

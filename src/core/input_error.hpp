#pragma once

#include <stdexcept>

namespace meguri {

/// Bad input or usage. The message names the cause, and the file and line where there is one.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace meguri

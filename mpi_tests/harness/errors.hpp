#pragma once

#include <functional>
#include <string>

#include "meguri/error.hpp"
#include "model/message.hpp"

namespace meguri::internal::test {

/// The message of the InputError that `act` throws, as the program prints it.
inline std::string error_of(const std::function<void()>& act) {
  try {
    act();
  } catch (const InputError& error) {
    return spelled(message_of(error), Front::program);
  }
  return "no error";
}

}  // namespace meguri::internal::test

#pragma once

#include <exception>
#include <memory>
#include <stdexcept>

#include "meguri/types.hpp"

namespace meguri {

namespace internal {
class Message;
Message message_of(const std::exception& error);
}  // namespace internal

/// Bad input or usage. The message names the cause, and the file and line where there is one.
class MEGURI_API InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  /// For the library itself.
  explicit InputError(const internal::Message& message);

 private:
  friend internal::Message internal::message_of(const std::exception& error);

  std::shared_ptr<const internal::Message> message_;
};

/// Something that can be read, but is not a tour of the instance.
class MEGURI_API InvalidTour : public InputError {
 public:
  using InputError::InputError;
};

/// Some edges are forbidden, and the search ended before it found a tour without them.
class MEGURI_API NoTourFound : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace meguri

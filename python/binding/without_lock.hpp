#pragma once

#include <Python.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <thread>

namespace meguri::python {

/// Releases the interpreter's lock for as long as it lives. Unlike nanobind's guard, it is safe on
/// a daemon thread that is still at work when the interpreter ends.
class WithoutLock {
 public:
  WithoutLock() {
    ++at_work;
    state_ = PyEval_SaveThread();
  }
  WithoutLock(const WithoutLock&) = delete;
  WithoutLock& operator=(const WithoutLock&) = delete;

  ~WithoutLock() {
    --at_work;
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      // Python is unwinding this thread to end it, which would abort the process from here.
      while (true) ::pause();
    }
  }

  /// Searches must stop once this is true.
  static bool is_exiting() { return has_exit_begun; }

  /// For `Py_AtExit`: lets the work end before the library's static objects are destroyed. It gives
  /// up after a while, since a read may never end.
  static void await_all() {
    has_exit_begun = true;
    for (int waits = 0; at_work > 0 && waits < 1000; ++waits)
      std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }

 private:
  static inline std::atomic<int> at_work = 0;
  static inline std::atomic<bool> has_exit_begun = false;
  PyThreadState* state_;
};

}  // namespace meguri::python

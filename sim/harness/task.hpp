// The coroutine type of the benches.
#pragma once

#include <coroutine>
#include <exception>
#include <optional>
#include <utility>

namespace tvchain {

class Simulation;

struct TaskPromiseBase {
  struct ResumeCaller : std::suspend_always {
    template <class Promise>
    std::coroutine_handle<> await_suspend(std::coroutine_handle<Promise> self) const noexcept {
      return self.promise().caller;
    }
  };

  static std::suspend_always initial_suspend() noexcept { return {}; }
  static ResumeCaller final_suspend() noexcept { return {}; }
  void unhandled_exception() { failure = std::current_exception(); }

  Simulation* simulation = nullptr;
  std::coroutine_handle<> caller = std::noop_coroutine();
  std::exception_ptr failure;
};

template <class T>
struct TaskPromise : TaskPromiseBase {
  void return_value(T result) { value = std::move(result); }
  T take() { return std::move(value).value(); }
  std::optional<T> value;
};

template <>
struct TaskPromise<void> : TaskPromiseBase {
  static void return_void() {}
  static void take() {}
};

/// Like an `async def` in cocotb: it starts when awaited, or when handed to a `Simulation`.
template <class T = void>
class [[nodiscard]] Task {
 public:
  // NOLINTNEXTLINE(readability-identifier-naming): the language fixes this name.
  struct promise_type : TaskPromise<T> {
    Task get_return_object() { return Task(Handle::from_promise(*this)); }
  };

  Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, {})) {}
  Task& operator=(Task&& other) noexcept {
    std::swap(handle_, other.handle_);
    return *this;
  }
  ~Task() {
    if (handle_) handle_.destroy();
  }

  [[nodiscard]] bool await_ready() const { return handle_.done(); }
  template <class Promise>
  std::coroutine_handle<> await_suspend(std::coroutine_handle<Promise> caller) {
    handle_.promise().simulation = caller.promise().simulation;
    handle_.promise().caller = caller;
    return handle_;
  }
  T await_resume() {
    if (handle_.promise().failure) std::rethrow_exception(handle_.promise().failure);
    return handle_.promise().take();
  }

 private:
  friend class Simulation;
  using Handle = std::coroutine_handle<promise_type>;
  explicit Task(Handle handle) : handle_(handle) {}

  Handle handle_;
};

}  // namespace tvchain

// Coroutine benches in cocotb's idiom, for what streams cannot show: events between clock edges.
//
//   Simulation dut(rtl::mx82c171());
//   dut.start_soon(clock(dut["clk_i"], 40ns));
//   dut.run([&]() -> Task<> {
//     dut["p_i"].set(7);
//     co_await rising_edge(dut["clk_i"]);
//     co_await timer(5ns);
//   });
//
// As in cocotb, a write takes effect once every running task has suspended, and a task woken by a
// clock edge still reads the values from before that edge.
#pragma once

#include <chrono>
#include <concepts>
#include <cstdint>
#include <map>
#include <memory>
#include <string_view>
#include <vector>

#include "harness/any_core.hpp"
#include "harness/rtl_module.hpp"
#include "harness/scoreboard.hpp"
#include "harness/task.hpp"

namespace tvchain {

using Time = std::chrono::duration<std::int64_t, std::pico>;

/// One period of `hertz`, to the nearest picosecond.
Time period_of(double hertz);

/// A port of the design.
class Signal {
 public:
  Signal(Simulation& simulation, Port port) : simulation_(&simulation), port_(port) {}

  [[nodiscard]] int get() const { return static_cast<int>(port_.get()); }
  [[nodiscard]] int get_signed() const { return port_.get_signed(); }
  /// Throws std::invalid_argument for an output.
  void set(int value) const;

 private:
  Simulation* simulation_;
  Port port_;
};

enum class Edge { kRising, kFalling, kAny };

class Simulation {
 public:
  explicit Simulation(std::unique_ptr<RtlModule> module) : module_(std::move(module)) {}
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  /// Throws std::invalid_argument when the module has no such port.
  Signal operator[](std::string_view port) { return {*this, module_->port(port)}; }
  [[nodiscard]] Time now() const { return now_; }

  /// Runs `task` beside the others. An exception that leaves it ends `run`.
  void start_soon(Task<> task);

  /// Simulates until `task` ends. Throws std::runtime_error if nothing is left that could wake it,
  /// or after `limit` of simulated time. After an exception the simulation cannot go on.
  template <class T>
  T run(Task<T> task, Time limit = std::chrono::seconds(1)) {
    task.handle_.promise().simulation = this;
    run_until_done(task.handle_, limit);
    return task.await_resume();
  }
  /// The same for a coroutine lambda, whose captures live until it ends.
  template <std::invocable Body>
  auto run(Body body, Time limit = std::chrono::seconds(1)) {
    return run(body(), limit);
  }

 private:
  friend class Signal;
  friend struct TimerTrigger;
  friend struct EdgeTrigger;
  struct Watcher {
    Signal signal;
    Edge edge;
    int last;
    std::coroutine_handle<> task;
  };

  void run_until_done(std::coroutine_handle<> main, Time limit);
  void settle();
  bool wake_watchers();
  void reap();

  std::unique_ptr<RtlModule> module_;
  Time now_{};
  bool failed_ = false;
  std::vector<Task<>> background_;
  std::multimap<Time, std::coroutine_handle<>> timers_;
  std::vector<Watcher> watchers_;
  std::vector<std::pair<Port, int>> writes_;
};

struct TimerTrigger : std::suspend_always {
  template <class Promise>
  void await_suspend(std::coroutine_handle<Promise> task) const {
    Simulation& simulation = *task.promise().simulation;
    simulation.timers_.emplace(simulation.now_ + delay, task);
  }
  Time delay;
};

struct EdgeTrigger : std::suspend_always {
  template <class Promise>
  void await_suspend(std::coroutine_handle<Promise> task) const {
    task.promise().simulation->watchers_.push_back({signal, edge, signal.get(), task});
  }
  Signal signal;
  Edge edge;
};

/// Throws std::invalid_argument for a negative delay.
TimerTrigger timer(Time delay);
inline EdgeTrigger rising_edge(Signal signal) { return {{}, signal, Edge::kRising}; }
inline EdgeTrigger falling_edge(Signal signal) { return {{}, signal, Edge::kFalling}; }
inline EdgeTrigger any_edge(Signal signal) { return {{}, signal, Edge::kAny}; }

/// Drives `signal` for ever, low half first.
Task<> clock(Signal signal, Time period);
Task<> clock_cycles(Signal signal, int count);

/// Holds `rst_ni` low for one rising edge of `clk_i`, and leaves `en_i` high.
Task<> reset(Simulation& dut);

/// Feeds `model` what each enabled edge of `clk_i` samples, and compares the outputs at the next
/// falling edge. It follows `rst_ni`. Start it before the reset.
Task<> follow_with_model(Simulation& dut, std::unique_ptr<AnyCore> model, Scoreboard& board);

}  // namespace tvchain

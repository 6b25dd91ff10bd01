// Independent tasks on several threads, under one time limit.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <system_error>
#include <thread>
#include <vector>

#include "core/budget.hpp"

namespace onecut {

// Runs task(i, expired) for each i below `tasks`. A task should return soon after expired(), which
// is cheap. A task that asks seldom passes the work done since it last asked. The caller takes
// part, so all is done even if no thread can be started.
template <class Task>
void share_work(int tasks, int threads, Budget& budget, Task task) {
  std::atomic<int> next{0};
  std::atomic<bool> expired{false};
  // Only the calling thread may use the budget.
  const auto work = [&](Budget* own) {
    const auto is_over = [&](std::int64_t done = Budget::kPollWork) {
      if (own && (own->add(done), own->exhausted())) expired = true;
      return expired.load(std::memory_order_relaxed);
    };
    for (int i; (i = next++) < tasks;) task(i, is_over);
  };
  std::vector<std::future<void>> workers;  // Their destructors wait for them.
  try {
    for (int t = 1; t < threads && t < tasks; ++t) {
      workers.push_back(std::async(std::launch::async, work, nullptr));
    }
  } catch (const std::system_error&) {
  }
  try {
    Budget clock = budget.part(Budget::kAnyWork);
    work(&clock);
    for (auto& worker : workers) {
      while (worker.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
        if (clock.expired()) expired = true;
      }
      worker.get();
    }
  } catch (...) {
    expired = true;
    throw;
  }
}

// For each turn in order, runs task(turn, node) for each node of a complete binary tree. The root
// is node 1, node i has the children 2i and 2i + 1, and the number of `leaves` is a power of two. A
// node runs after its children, and nodes in different subtrees may run at the same time. When the
// time runs out, the remaining turns are left out whole. The task must not throw. Turns may be too
// short to repay starting or waking a thread, so a thread that is early waits actively.
template <class Task>
void share_turns(int turns, int leaves, int threads, Budget& budget, Task task) {
  // For a leaf: the turns in which a thread has taken it up. For any other node: the number of
  // times that one of its children has finished.
  std::vector<std::atomic<int>> counts(2 * leaves);
  std::atomic<int> current{0};
  std::atomic<bool> is_late{false};
  threads = std::clamp(threads, 1, leaves);
  share_work(threads, threads, budget, [&](int own, auto&& expired) {
    // A thread takes the leaves in the same order in each turn, so that their data stays in its
    // cache. Neighbouring threads work towards each other.
    const int first = (own + own % 2) * leaves / threads - own % 2, step = own % 2 ? leaves - 1 : 1;
    for (int turn; (turn = current) < turns;) {
      if (expired(Budget::kCheckGap)) is_late = true;
      for (int i = 0; i < leaves; ++i) {
        int node = leaves + (first + i * step) % leaves;
        if (int seen = turn;
            counts[node] != turn || !counts[node].compare_exchange_strong(seen, turn + 1))
          continue;
        do task(turn, node);
        while ((node /= 2) > 0 && ++counts[node] % 2 == 0);
        if (node == 0) current = is_late ? turns : turn + 1;
      }
      if (current == turn) std::this_thread::yield();
    }
  });
}

}  // namespace onecut

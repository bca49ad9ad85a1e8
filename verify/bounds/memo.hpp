// The values of a pure function, by the text of its arguments, for any number of threads.
#pragma once

#include <map>
#include <mutex>
#include <string>
#include <utility>

namespace pntcert {

template <class Value>
class Memo {
 public:
  // Two threads may both compute a value. They get the same, and the first to finish is kept. `compute` may
  // ask for other keys.
  template <class Compute>
  const Value& operator()(const std::string& key, const Compute& compute) {
    {
      const std::lock_guard lock(mutex_);
      if (const auto found = values_.find(key); found != values_.end()) return found->second;
    }
    Value value = compute();
    const std::lock_guard lock(mutex_);
    return values_.emplace(key, std::move(value)).first->second;
  }

 private:
  std::mutex mutex_;
  std::map<std::string, Value> values_;
};

}  // namespace pntcert

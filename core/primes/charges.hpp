// What the sieve charges to the budget of core/base/work.hpp. A proof's self-check meets a sieve that
// remembers everything, and a fresh audit one that remembers nothing, and both must be charged alike. So work
// on the primes is charged by a tariff, once for each audit, whether it is done or looked up.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "core/base/work.hpp"

namespace pntcert {

// The work that this thread has paid for in its lifetime, which is that of one budget. Without a bill, work
// is charged whenever it is asked for.
class SieveBill {
 public:
  SieveBill();
  SieveBill(const SieveBill&) = delete;
  SieveBill& operator=(const SieveBill&) = delete;
  ~SieveBill();

  // Puts it on the bill, and says whether it was missing.
  static bool add(const std::string& item);

 private:
  SieveBill* outer_;
  std::set<std::string> items_;
};

struct SieveCharge {
  std::string item;
  // Both in integers of a sieve: what it costs, and what it counts as for work::allow_sieve.
  std::uint64_t cost = 0;
  std::uint64_t allowance = 0;

  void pay() const;
};

// For its lifetime this thread's arithmetic is free, because a tariff covers it.
class Prepaid {
 public:
  Prepaid();
  Prepaid(const Prepaid&) = delete;
  Prepaid& operator=(const Prepaid&) = delete;
  ~Prepaid();

 private:
  work::Account outer_;
};

// What some work was charged, in order, so that whoever takes its result from memory can pay the same.
class Receipt {
 public:
  template <class Work>
  explicit Receipt(const Work& work) {
    const Recording recording(*this);
    work();
  }

  void pay() const;

 private:
  friend struct SieveCharge;

  class Recording {
   public:
    explicit Recording(Receipt& receipt);
    Recording(const Recording&) = delete;
    Recording& operator=(const Recording&) = delete;
    ~Recording();

   private:
    Receipt* outer_;
  };

  struct Line {
    std::int64_t arithmetic;  // since the line before
    SieveCharge charge;
  };

  std::vector<Line> lines_;
  std::int64_t units_left_ = 0;  // at the last line
  std::int64_t last_arithmetic_ = 0;
};

}  // namespace pntcert

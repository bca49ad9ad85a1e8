#include "core/primes/charges.hpp"

#include <utility>

namespace pntcert {
namespace {

thread_local SieveBill* open_bill = nullptr;
thread_local Receipt* open_receipt = nullptr;

}  // namespace

SieveBill::SieveBill() : outer_(std::exchange(open_bill, this)) {}
SieveBill::~SieveBill() { open_bill = outer_; }

bool SieveBill::add(const std::string& item) {
  return open_bill == nullptr || open_bill->items_.insert(item).second;
}

void SieveCharge::pay() const {
  Receipt* const receipt = open_receipt;
  if (receipt != nullptr) receipt->lines_.push_back({receipt->units_left_ - work::account.units, *this});
  work::allow_sieve(allowance);
  if (cost > 0 && SieveBill::add(item)) work::spend_on_sieve(cost);
  if (receipt != nullptr) receipt->units_left_ = work::account.units;
}

Prepaid::Prepaid() : outer_(work::account) { work::account.units = work::Account().units; }

Prepaid::~Prepaid() {
  work::account.units = outer_.units;
  work::account.longest_sieve = outer_.longest_sieve;
}

Receipt::Recording::Recording(Receipt& receipt) : outer_(std::exchange(open_receipt, &receipt)) {
  receipt.units_left_ = work::account.units;
}

Receipt::Recording::~Recording() {
  open_receipt->last_arithmetic_ = open_receipt->units_left_ - work::account.units;
  open_receipt = outer_;
}

void Receipt::pay() const {
  for (const auto& [arithmetic, charge] : lines_) {
    work::spend(arithmetic);
    charge.pay();
  }
  work::spend(last_arithmetic_);
}

}  // namespace pntcert

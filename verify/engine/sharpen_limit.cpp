#include "verify/engine/sharpen_limit.hpp"

#include <algorithm>
#include <utility>

#include "core/base/errors.hpp"
#include "verify/cover/attempt.hpp"

namespace pntcert {
namespace {

// A long stride costs one trial, and each halving of it another.
constexpr long stride_growth = 4;

Rational distance(const Rational& a, const Rational& b) { return a < b ? b - a : a - b; }

}  // namespace

Decimal Scale::operator[](const Rational& index) const {
  if (index <= 0) return index == 0 ? Decimal() : -(*this)[-index];
  const Rational decade = ((index - 1) / (9 * unit_)).floor();
  const Rational mantissa = unit_ + index - 1 - decade * 9 * unit_;
  return Decimal::parse(mantissa.text()).shifted(decade.to_long().value_or(0) - decades - digits_ + 1);
}

Rational Scale::index_of(const Decimal& value) const {
  if (value.sign() <= 0) return value.sign() == 0 ? Rational(0) : -index_of(-value);
  const long decade = value.magnitude();
  return (decades + decade) * 9 * unit_ + value.shifted(digits_ - 1 - decade).rational() - unit_ + 1;
}

bool Scale::contains(const Rational& index) const { return distance(index, 0) <= 2 * decades * 9 * unit_; }

Rational Scale::roundest(const Rational& low, const Rational& high) const {
  if (low <= 0) return high >= 0 ? Rational(0) : -roundest(-high, -low);
  const Rational middle = ((low + high) / 2).floor();
  for (Rational step = unit_; step > 1; step = step / 10) {
    const Rational nearest = ((middle - 1) / step + Rational(1, 2)).floor() * step + 1;
    if (low <= nearest && nearest <= high) return nearest;
  }
  return middle;
}

LimitSearch::LimitSearch(Engine& engine, const Inputs& inputs, const Scale& scale, Family family)
    : engine_(engine), inputs_(inputs), scale_(scale), family_(std::move(family)) {}

bool LimitSearch::works(const Rational& index) {
  if (const auto known = tried_.find(index); known != tried_.end()) return known->second;
  if (is_thorough_) return tried_[index] = judge(index).is(Verdict::proved);
  const std::optional<ClaimText> claim = family_.claim(scale_[index]);
  return tried_[index] = claim && (!family_.is_affordable || family_.is_affordable(*claim)) &&
                         can_prove(engine_.known_bounds(inputs_), engine_.primes(), *claim);
}

LimitSearch::Judgement LimitSearch::judge(const Rational& index) {
  const std::optional<ClaimText> claim = family_.claim(scale_[index]);
  if (!claim) return {.obstacle = "the claim is undefined"};
  if (family_.is_affordable && !family_.is_affordable(*claim))
    return {.obstacle =
                "the bounds from the inputs are too weak, and a walk that far out is left to 'prove'"};
  try {
    return {engine_.decide(*claim, inputs_)};
  } catch (const InputError& undefined) {
    return {.obstacle = undefined.what()};
  }
}

std::optional<Rational> LimitSearch::first_change(const Rational& from, int direction, Rational stride) {
  const bool outcome = works(from);
  const Rational one = scale_.index_of(Decimal(1));
  for (Rational near = from; true; stride = stride * stride_growth) {
    Rational next = near + direction * stride;
    // Past zero the strides start again from 1 or -1.
    if (near * direction <= 0 && next * direction >= 0) {
      next = near == 0 ? direction * one : Rational(0);
      stride = scale_.unit() / stride_growth;
    }
    if (!scale_.contains(next)) return std::nullopt;
    // The values that work may end at a pole, so the search stops on each side of one.
    if (const Rational edge = family_.before_pole ? family_.before_pole(near, next) : next; edge != next)
      next = edge == near ? near + direction : edge;
    if (works(next) != outcome) return next;
    near = next;
    stride = stride.ceil();
  }
}

// An index that fails, and whose neighbour on the side of `good` works.
std::optional<Rational> LimitSearch::first_failure(Rational good, int direction, const Rational& stride) {
  const auto nearest = [&](const Rational& from, bool outcome, int way) -> std::optional<Rational> {
    std::optional<Rational> found;
    for (const auto& [index, result] : tried_) {
      if (result == outcome && (index - from) * way > 0 && (!found || way < 0)) found = index;
    }
    return found;
  };
  std::optional<Rational> bad = nearest(good, false, direction);
  if (!bad) bad = first_change(good, direction, stride);
  if (!bad) return std::nullopt;
  good = nearest(*bad, true, -direction).value();
  while (distance(good, *bad) > 1) {
    // A round value may make the sides cancel, and is then proved where its neighbours are not. Often it is
    // the answer, which one more trial shows.
    const Rational quarter = (distance(good, *bad) / 4).ceil();
    const Rational middle = scale_.roundest(std::min(good, *bad) + quarter, std::max(good, *bad) - quarter);
    const bool has_one_digit = ((distance(good, 0) - 1) / scale_.unit()).is_integer();
    const bool is_near = distance(good, *bad) <= scale_.unit();
    const Rational next = has_one_digit && is_near ? good + direction : middle;
    (works(next) ? good : *bad) = next;
  }
  return bad;
}

std::optional<Rational> LimitSearch::rounder_that_works(const Rational& bad, int direction) {
  for (Rational step = 10; step <= scale_.unit(); step = step * 10) {
    const Rational near = bad + direction;
    const Rational far = bad + direction * step;
    const Rational index = scale_.roundest(std::min(near, far), std::max(near, far));
    if (scale_.contains(index) && works(index)) return index;
  }
  return std::nullopt;
}

std::optional<Sharpened> LimitSearch::limit(Rational good, int direction, const Rational& stride) {
  const Rational start = good;
  while (const std::optional<Rational> bad = first_failure(good, direction, stride)) {
    Judgement next = judge(*bad);
    const std::optional<Rational> beyond =
        next.is(Verdict::proved)
            ? bad
            : (next.is(Verdict::refuted) ? std::nullopt : rounder_that_works(*bad, direction));
    if (next.is(Verdict::proved)) {
      is_thorough_ = true;
      tried_ = {{*bad, true}};
    }
    if (beyond) {
      good = *beyond;
      continue;
    }
    Judgement best = judge(*bad - direction);
    if (!best.is(Verdict::proved) && !std::exchange(is_thorough_, true)) {
      tried_.clear();
      if (works(good = start)) continue;
    }
    if (!best.decision) return std::nullopt;
    if (!best.is(Verdict::proved)) return Sharpened{std::nullopt, std::move(*best.decision)};
    Sharpened found{scale_[*bad - direction].text(), std::move(*best.decision)};
    if (next.is(Verdict::refuted)) {
      found.next_refuted = std::move(next.decision);
    } else if (next.decision) {
      const Gap& gap = next.decision->certificate.gaps.at(0);
      next.obstacle = gap.reason + " (x from " + gap.from + " to " + gap.to + ")";
    }
    if (!found.next_refuted) found.limit = "with " + family_.describe(scale_[*bad]) + ", " + next.obstacle;
    return found;
  }
  return std::nullopt;
}

}  // namespace pntcert

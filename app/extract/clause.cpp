#include "app/extract/clause.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include "app/extract/words.hpp"
#include "app/io/text.hpp"

namespace pntcert::extract {
namespace {

using Items = std::vector<Item>;

// Moves through items, and takes words from them.
class Cursor {
 public:
  Cursor(const Items& items, std::size_t start) : at(start), items_(items) {}

  bool take(std::string_view list) {
    const bool found =
        at < items_.size() && items_[at].kind == Piece::Kind::word && is_among(list, items_[at].text);
    at += found ? 1 : 0;
    return found;
  }

  const Item* formula() {
    while (at < items_.size() && items_[at].kind == Piece::Kind::gap) ++at;
    return at < items_.size() && items_[at].role ? &items_[at++] : nullptr;
  }

  bool take_formula(std::string_view text) {
    const bool found = at < items_.size() && items_[at].role && items_[at].text == text;
    at += found ? 1 : 0;
    return found;
  }

  std::size_t at;

 private:
  const Items& items_;
};

Item made_of(Item formula, const std::string& text, Role role) {
  formula.text = text;
  formula.role = role;
  return formula;
}

bool takes_a_prime(Cursor& cursor) {
  cursor.take(" always ");
  if (!(cursor.take(" a ") || (cursor.take(" at ") && cursor.take(" least ") && cursor.take(" one "))) ||
      !cursor.take(" prime "))
    return false;
  cursor.take(" number ");
  return true;
}

// "there is a prime in ...", "there exists a prime p with ...".
std::optional<Item> prime_between(Cursor& cursor) {
  if (!cursor.take(" there ") || !cursor.take(" is exists ") || !takes_a_prime(cursor)) return std::nullopt;
  cursor.take_formula("p");
  const bool is_interval = cursor.take(" in ");
  while (is_interval && cursor.take(" the open closed half-open interval ")) continue;
  if (!is_interval && !cursor.take(" with satisfying ") && !(cursor.take(" such ") && cursor.take(" that ")))
    return std::nullopt;
  const Item* ends = cursor.formula();
  if (ends == nullptr) return std::nullopt;
  return made_of(*ends,
                 (is_interval ? "there is a prime in $" : "there is a prime p with $") + ends->text + "$",
                 Role::claim);
}

// "... contains a prime", "... is decreasing", "... is Euler's constant".
std::optional<Item> said_of_formula(Cursor& cursor, const Items& items) {
  if (items[cursor.at].role != Role::mention) return std::nullopt;
  const Item& subject = items[cursor.at++];
  if (cursor.take(" contains ")) {
    if (!takes_a_prime(cursor)) return std::nullopt;
    return made_of(subject, "there is a prime in $" + subject.text + "$", Role::claim);
  }
  if (!cursor.take(" is denotes ")) return std::nullopt;
  const std::string strictly = cursor.take(" strictly ") ? "strictly " : "";
  if (cursor.take(" decreasing increasing non-increasing non-decreasing nonincreasing nondecreasing "))
    return made_of(subject, "$" + subject.text + "$ is " + strictly + items[cursor.at - 1].text, Role::claim);
  cursor.take(" the ");
  const bool is_euler = cursor.take(" euler euler's euler-mascheroni euler--mascheroni ");
  if ((!is_euler && !cursor.take(" meissel-mertens meissel--mertens ")) || !cursor.take(" constant "))
    return std::nullopt;
  return made_of(subject, subject.text + (is_euler ? " = euler_gamma" : " = mertens_B"), Role::definition);
}

// "assuming the Riemann hypothesis", "if RH is true".
bool takes_rh(Cursor& cursor) {
  if (!cursor.take(words::premises)) return false;
  while (cursor.take(" on the that truth assumption of ")) continue;
  if (!cursor.take(" rh ") && !(cursor.take(" riemann ") && cursor.take(" hypothesis "))) return false;
  while (cursor.take(" holds is be true to ")) continue;
  return true;
}

Item item_of(const Piece& piece) {
  if (piece.kind != Piece::Kind::formula) return {piece};
  if (replaced(piece.text, std::to_array<Replacement>(
                               {{"\\mathrm", ""}, {"\\operatorname", ""}, {"{", ""}, {"}", ""}})) == "RH")
    return {{Piece::Kind::word, "rh", piece.offset}};
  return {piece, role_of(piece.text)};
}

// A range in brackets within a display is an aside like any other.
Items items_of(const std::vector<Piece>& pieces) {
  Items items;
  for (const Piece& piece : pieces) {
    Piece inner = piece;
    inner.text = replaced(piece.text, std::to_array<Replacement>({{"\\left(", "("}, {"\\right)", ")"}}));
    const bool is_bracketed =
        piece.kind == Piece::Kind::formula && inner.text.starts_with('(') && inner.text.ends_with(')');
    if (is_bracketed) inner.text = inner.text.substr(1, inner.text.size() - 2);
    if (is_bracketed && role_of(inner.text) == Role::range) {
      items.insert(items.end(), {{{Piece::Kind::word, "for", piece.offset}}, item_of(inner)});
    } else {
      items.push_back(item_of(piece));
    }
  }
  return items;
}

bool is_harmless(std::span<const Item> aside) {
  const bool restates = aside.size() > 2 && aside[0].is("i") && aside[1].is("e");
  return std::ranges::none_of(aside, [&](const Item& item) {
    if (item.role) return item.role != Role::mention && !(restates && item.role == Role::range);
    return is_among(words::qualifiers, item.text) || is_among(words::hypotheses, item.text) ||
           is_among(" if provided when whenever prime primes ", item.text);
  });
}

Items without_asides(const Items& all) {
  Items items;
  std::vector<std::size_t> openings;
  for (const Item& item : all) {
    if (item.is("(")) openings.push_back(items.size());
    if (!item.is(")") || openings.empty()) {
      items.push_back(item);
      continue;
    }
    const auto opening = items.begin() + static_cast<std::ptrdiff_t>(openings.back());
    openings.pop_back();
    const std::span<const Item> aside(opening + 1, items.end());
    const bool is_rh = (aside.size() == 1 && aside[0].is("rh"));
    if (is_harmless(aside) || (is_rh && opening != items.begin() && (opening - 1)->is("hypothesis"))) {
      items.erase(opening, items.end());
    } else if (is_rh || (aside.size() == 1 && aside[0].role == Role::range)) {
      *opening = {{Piece::Kind::word, is_rh ? "under" : "for", opening->offset}};
    } else {
      items.erase(opening);
    }
  }
  return items;
}

}  // namespace

bool Clause::has(Role role) const { return std::ranges::count(items, role, &Item::role) > 0; }

const Item* Clause::word_among(std::string_view list) const {
  const auto found =
      std::ranges::find_if(items, [&](const Item& item) { return !item.role && is_among(list, item.text); });
  return found == items.end() ? nullptr : &*found;
}

Clause clause_of(const std::vector<Piece>& pieces) {
  const Clause whole{without_asides(items_of(pieces))};
  const Items& items = whole.items;
  const bool is_plain_rh = whole.word_among(words::other_hypotheses) == nullptr;
  Clause clause;
  for (std::size_t at = 0; at < items.size();) {
    Cursor cursor(items, at);
    if (is_plain_rh && takes_rh(cursor)) {
      clause.assumes_rh = clause.items.size();
      // In "assume RH and ...", more is assumed.
      if (cursor.take(" and ")) clause.items.push_back({{Piece::Kind::word, "assume", items[at].offset}});
      at = cursor.at;
      continue;
    }
    cursor.at = at;
    const std::optional<Item> phrase =
        items[at].role ? said_of_formula(cursor, items) : prime_between(cursor);
    clause.items.push_back(phrase.value_or(items[at]));
    at = phrase ? cursor.at : at + 1;
  }
  return clause;
}

}  // namespace pntcert::extract

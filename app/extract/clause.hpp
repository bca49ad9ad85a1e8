// A sentence as the reader of claims wants it: each formula has its role, the phrases that make a claim or a
// definition with a formula are one with it, and harmless asides are gone.
#pragma once

#include <optional>
#include <vector>

#include "app/extract/passage.hpp"
#include "app/extract/role.hpp"

namespace pntcert::extract {

struct Item : Piece {
  std::optional<Role> role{};  // of a formula
};

struct Clause {
  std::vector<Item> items{};
  // The place among the items from which the Riemann hypothesis is assumed. Its words are taken out.
  std::optional<std::size_t> assumes_rh{};

  bool has(Role role) const;
  // The first word that is in this list of app/extract/words.hpp.
  const Item* word_among(std::string_view list) const;
};

Clause clause_of(const std::vector<Piece>& pieces);

}  // namespace pntcert::extract

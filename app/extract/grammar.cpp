#include "app/extract/grammar.hpp"

#include <algorithm>

#include "app/extract/words.hpp"
#include "app/io/text.hpp"

namespace pntcert::extract {
namespace {

constexpr const char* unclear_ranges = "it is not plain which range of the sentence is its own";

bool is_word(const Item& item, std::string_view list) {
  return item.kind == Piece::Kind::word && is_among(list, item.text);
}

bool is_known(const Item& item) {
  return item.kind != Piece::Kind::word || is_word(item, words::fillers) ||
         is_word(item, words::quantifiers) || is_word(item, words::conclusions) || item.text.ends_with("'s");
}

// Ranges with no claim between them.
struct Group {
  std::size_t first;  // its announcing word
  std::size_t last;
  std::size_t claims_before;
  std::vector<const Item*> ranges;
};

class SentenceParser {
 public:
  SentenceParser(const Clause& clause, bool strictly)
      : clause_(clause), items_(clause.items), strictly_(strictly) {}

  Parsed run() {
    sort_formulas();
    const std::string common = common_doubt();
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      Assertion& assertion = parsed_.assertions.emplace_back(Assertion{&items_[claims_[i]]});
      std::size_t first = claims_[i];
      std::size_t last = claims_[i];
      for (const Group* group : groups_of(i, assertion.doubt)) {
        assertion.ranges.insert(assertion.ranges.end(), group->ranges.begin(), group->ranges.end());
        first = std::min(first, group->first);
        last = std::max(last, group->last);
      }
      if (!common.empty()) assertion.doubt = common;
      if (assertion.doubt.empty())
        assertion.doubt = strictly_ ? doubt_within(clause_, 0, items_.size())
                                    : doubt_within(clause_, first, end_of_phrase(last));
    }
    return std::move(parsed_);
  }

 private:
  // An inequality is a hypothesis after "assume", after "if" and before "then".
  void sort_formulas() {
    bool supposing = false;
    // The last quantifier, while it still waits for its formula.
    const Item* waiting = nullptr;
    const Item* quantifier = nullptr;
    std::size_t announced = 0;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      const Item& item = items_[i];
      if (is_word(item, words::suppositions)) supposing = true;
      if (is_word(item, words::conclusions) && !(waiting != nullptr && item.text.starts_with("satisf"))) {
        supposing = false;
        waiting = quantifier = nullptr;
      }
      if (is_word(item, words::quantifiers) || item.is("such")) {
        if (waiting == nullptr) announced = i;
        waiting = quantifier = &item;
      }
      if (item.is("and") && i > 0 && items_[i - 1].role && items_[i - 1].role != Role::claim)
        waiting = quantifier;
      // In running text a quantifier often has no formula, as in "bounds for the error term:".
      if (!is_known(item) && !strictly_ && waiting != nullptr && is_word(*waiting, " for with such ") &&
          !is_word(item, words::restrictions))
        waiting = nullptr;
      if (!item.role || item.role == Role::mention) continue;
      const bool is_assumed = supposing || waiting != nullptr;
      const bool has_then = std::any_of(items_.begin() + static_cast<std::ptrdiff_t>(i), items_.end(),
                                        [](const Item& later) { return later.is("then"); });
      if (item.role == Role::claim && !is_assumed && !has_then) {
        claims_.push_back(i);
      } else if (item.role == Role::range) {
        add_range(i, waiting != nullptr ? announced : i, is_assumed);
      } else if (item.role != Role::definition) {
        parsed_.hypothesis = parsed_.hypothesis != nullptr ? parsed_.hypothesis : &item;
      } else if (quantifier != nullptr &&
                 is_word(*quantifier, " if when whenever provided assume suppose ")) {
        parsed_.supposed.push_back(&item);
      }
      waiting = nullptr;
    }
  }

  void add_range(std::size_t at, std::size_t announced, bool is_announced) {
    // "A, \quad x \ge 2" and "for x \ge 2, x \le 9" have no word before the range.
    std::size_t before = at;
    while (before > 0 && (items_[before - 1].kind == Piece::Kind::gap || items_[before - 1].is(",")))
      --before;
    if (!is_announced && (before == 0 || before == at || !items_[before - 1].role)) stray_range_ = true;
    if (groups_.empty() || groups_.back().claims_before != claims_.size()) {
      groups_.push_back({std::min(announced, at), at, claims_.size(), {}});
    } else if (announced > groups_.back().last && announced < at && items_[announced].is("for") &&
               !claims_.empty()) {
      stray_range_ = true;  // "A for x > 1, and for x < 9, B"
    }
    groups_.back().last = at;
    groups_.back().ranges.push_back(&items_[at]);
  }

  std::string common_doubt() const {
    if (const Item* word = clause_.word_among(words::qualifiers))
      return "the word " + shown(word->text) + " may qualify it";
    if (stray_range_) return unclear_ranges;
    if (clause_.assumes_rh && claims_.size() > 1 && *clause_.assumes_rh > claims_[0])
      return "it is not plain which inequality needs the Riemann hypothesis";
    // Such a word must bring its own formula, or else it brings a hypothesis in words.
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (!is_word(items_[i], " if when whenever provided assume suppose let ")) continue;
      std::size_t next = i;
      while (next < items_.size() && !items_[next].role && !is_word(items_[next], words::conclusions)) ++next;
      if (next == items_.size() || !items_[next].role || items_[next].role == Role::mention ||
          !doubt_within(clause_, i, next).empty())
        return "it has a hypothesis after " + shown(items_[i].text);
    }
    return "";
  }

  bool has_and(std::size_t first, std::size_t last) const {
    return std::any_of(items_.begin() + static_cast<std::ptrdiff_t>(first),
                       items_.begin() + static_cast<std::ptrdiff_t>(last),
                       [](const Item& item) { return item.is("and") || item.is(";") || item.is("while"); });
  }

  // One range serves all the claims. Several must each follow their claim, or each lead it.
  std::vector<const Group*> groups_of(std::size_t claim, std::string& doubt) const {
    const auto group_at = [&](std::size_t place) {
      const auto found = std::ranges::find(groups_, place, &Group::claims_before);
      return found == groups_.end() ? nullptr : &*found;
    };
    bool all_follow = true;
    bool all_lead = group_at(claims_.size()) == nullptr;
    for (std::size_t i = 0; i < claims_.size(); ++i) {
      const Group* after = group_at(i + 1);
      const Group* before = group_at(i);
      all_follow = all_follow && after != nullptr && !has_and(claims_[i], after->first);
      all_lead = all_lead && before != nullptr && !has_and(before->last, claims_[i]) &&
                 (i == 0 || has_and(claims_[i - 1], before->first) ||
                  items_[before->first].text == items_[groups_[0].first].text);
    }
    std::vector<const Group*> own{group_at(0)};
    if (all_follow) {
      own.push_back(group_at(claim + 1));
    } else if (all_lead) {
      own = {group_at(claim)};
    } else if (groups_.size() == 1 && groups_[0].claims_before == claims_.size() &&
               !has_and(claims_.back(), groups_[0].first)) {
      own = {groups_.data()};
    } else if (groups_.size() > (own[0] != nullptr ? 1U : 0U)) {
      doubt = unclear_ranges;
    }
    std::erase(own, nullptr);
    return own;
  }

  // To the next comma, and on through a clause such as "where ...".
  std::size_t end_of_phrase(std::size_t at) const {
    for (; at < items_.size(); ++at) {
      const bool goes_on =
          at + 1 < items_.size() && (items_[at + 1].role || is_word(items_[at + 1], words::quantifiers));
      if (items_[at].kind == Piece::Kind::sign && !goes_on) break;
    }
    return at;
  }

  const Clause& clause_;
  const std::vector<Item>& items_;
  bool strictly_;
  Parsed parsed_;
  std::vector<std::size_t> claims_;
  std::vector<Group> groups_;
  bool stray_range_ = false;
};

}  // namespace

std::string doubt_within(const Clause& clause, std::size_t first, std::size_t last) {
  const std::vector<Item>& items = clause.items;
  const auto is_prose = [&](std::size_t i) { return i < items.size() && items[i].kind == Piece::Kind::word; };
  // The formula may have been cut in two.
  for (std::size_t i = first > 1 ? first - 2 : 0; i < last; ++i) {
    const bool is_apart = (i == 0 || is_prose(i - 1)) && (i + 1 == items.size() || is_prose(i + 1) ||
                                                          items[i + 1].kind == Piece::Kind::sign);
    if (items[i].role == Role::mention && !is_apart)
      return shown(items[i].text) + " stands beside it, and may be a part of it";
    if (i >= first && !is_known(items[i])) return "the word " + shown(items[i].text) + " may qualify it";
    if (i > first && items[i].role && items[i - 1].role && items[i].role == items[i - 1].role)
      return "two formulas stand side by side";
  }
  return "";
}

Parsed parse(const Clause& clause, bool strictly) { return SentenceParser(clause, strictly).run(); }

}  // namespace pntcert::extract

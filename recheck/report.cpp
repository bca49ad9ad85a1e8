#include "report.hpp"

#include <array>
#include <cstdio>

namespace recheck {
namespace {

template <typename Items, typename Show>
std::string json_list(const Items& items, const Show& show) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : ", ") + show(item);
  return "[" + text + "]";
}

std::string json_flag(bool flag) { return flag ? "true" : "false"; }
std::string or_null(const std::string& text) { return text.empty() ? "null" : quote(text); }

std::string json_fields(const Written& w) {
  std::string text = "\"id\": " + quote(w.id) + ", \"statement\": " + quote(w.statement);
  if (w.from && w.to) text += ", \"from\": " + quote(*w.from) + ", \"to\": " + quote(*w.to);
  if (w.rows.empty()) return text;
  return text + ", \"rows\": " + json_list(w.rows, [](const auto& row) { return json_list(row, quote); });
}

std::string json_claim(const Written& w) {
  return "{" + json_fields(w) + ", \"from_open\": " + json_flag(w.from_open) +
         ", \"to_open\": " + json_flag(w.to_open) + "}";
}

std::string joined(const std::vector<std::string>& notes) {
  std::string text;
  for (const std::string& note : notes) text += (text.empty() ? "" : "; ") + note;
  return or_null(text);
}

std::string json_notes(const Result& r, std::vector<std::string> LookedUp::*notes, const std::string& key) {
  std::vector<std::string> items;
  for (const LookedUp& a : r.assumptions) {
    for (const std::string& note : a.*notes)
      items.push_back("{\"id\": " + quote(a.shown.id) + ", " + quote(key) + ": " + quote(note) + "}");
  }
  return json_list(items, [](const std::string& text) { return text; });
}

std::string json_assumption(const LookedUp& a) {
  return "{" + json_fields(a.shown) + ", \"given\": " + json_flag(a.given) +
         ", \"citation\": " + quote(a.shown.citation) + ", \"standing\": " + quote(name_of(a.standing)) +
         ", \"erratum\": " + joined(a.errata) + ", \"caveat\": " + joined(a.caveats) +
         ", \"read_in\": " + or_null(a.read_in) + "}";
}

void print_line(const std::string& line) { std::puts(harmless(line).c_str()); }

std::string in_words(const Written& w) {
  std::string text = w.statement;
  if (w.from && w.to)
    text += (w.from_open ? " on (" : " on [") + *w.from + ", " + *w.to + (w.to_open ? ")" : "]");
  return text + (w.rows.empty() ? "" : ", " + std::to_string(w.rows.size()) + " rows");
}

}  // namespace

std::string name_of(Status status) {
  static constexpr std::array names{"valid", "conditional", "uncovered", "rejected", "unreadable"};
  return names.at(static_cast<std::size_t>(status));
}

std::string harmless(const std::string& text) {
  std::string shown;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const unsigned byte = static_cast<unsigned char>(text[i]), next = static_cast<unsigned char>(text[i + 1]);
    const bool letter = (byte >= 0xC3 && byte <= 0xC8) || byte == 0xCE || byte == 0xCF;
    if (byte >= 0x20 && byte < 0x7F) {
      shown += text[i];
    } else if (letter && (next & 0xC0) == 0x80) {
      shown += text.substr(i++, 2);
    } else {
      shown += {'\\', 'x', "0123456789abcdef"[byte / 16], "0123456789abcdef"[byte % 16]};
    }
  }
  return shown;
}

std::string quote(const std::string& text) {
  std::string result = "\"";
  for (const char c : harmless(text)) result += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
  return result + '"';
}

std::string as_json(const Result& r) {
  const auto id = [](const LookedUp& a) { return quote((a.given ? "" : "not given: ") + a.shown.id); };
  return "\n {\"file\": " + quote(r.file) + ", \"status\": " + quote(name_of(r.status)) +
         ", \"valid\": " + json_flag(r.status == Status::valid) + ", \"reason\": " + quote(r.reason) +
         ", \"verdict\": " + or_null(r.verdict) +
         ", \"claim\": " + (r.claim ? json_claim(*r.claim) : "null") +
         ", \"assumes\": " + json_list(r.assumptions, id) +
         ", \"assumptions\": " + json_list(r.assumptions, json_assumption) +
         ", \"standing\": " + or_null(r.verdict.empty() ? "" : name_of(r.standing)) +
         ", \"errata\": " + json_notes(r, &LookedUp::errata, "erratum") +
         ", \"caveats\": " + json_notes(r, &LookedUp::caveats, "caveat") +
         ", \"unrefereed\": " + json_flag(r.unrefereed) + "}";
}

void print_text(const Result& r) {
  print_line(r.file + ": " + name_of(r.status) + (r.reason.empty() ? "" : ": " + r.reason));
  if (r.verdict.empty()) return;
  print_line("  " + r.verdict + ": " + in_words(r.claim.value()));
  std::string ids;
  for (const LookedUp& a : r.assumptions) {
    if (a.given) {
      ids += (ids.empty() ? "" : ", ") + a.shown.id;
      continue;
    }
    print_line("  not given: " + a.shown.id + ": " + in_words(a.shown) + " (" + a.shown.citation + ")");
    for (const auto& row : a.shown.rows) print_line("    " + json_list(row, quote));
  }
  if (!ids.empty()) print_line("  assumes: " + ids);
  print_line("  standing: " + name_of(r.standing));
  for (const LookedUp& a : r.assumptions) {
    for (const std::string& erratum : a.errata) print_line("  erratum on " + a.shown.id + ": " + erratum);
    for (const std::string& caveat : a.caveats) print_line("  caveat on " + a.shown.id + ": " + caveat);
  }
  if (r.unrefereed)
    print_line("  rests on the zero-density argument, which is this project's own and unrefereed");
}

}  // namespace recheck

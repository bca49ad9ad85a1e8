#include "app/extract/display.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <utility>

#include "app/extract/macro.hpp"
#include "app/io/text.hpp"
#include "app/read/names.hpp"
#include "app/read/spellings.hpp"

namespace pntcert::extract {
namespace {

// How far the next line of a display is looked at.
constexpr std::size_t longest_line = 4'000;

bool is_one_of(std::string_view token, std::initializer_list<std::string_view> tokens) {
  return std::ranges::count(tokens, token) > 0;
}

bool is_space(std::string_view token) {
  return is_one_of(token, {" ", "\n", "\t", "~", "\\ ", "\\\n", "\\,", "\\;", "\\:", "\\!"});
}

bool is_wide(std::string_view token) { return token == "\\quad" || token == "\\qquad"; }

bool joins(std::string_view token) {
  return is_relation(token) || is_one_of(token, {"=", "+", "-", "\\times", "\\cdot", "/"});
}

bool is_digit(std::string_view token) {
  return token.size() == 1 && std::isdigit(static_cast<unsigned char>(token[0])) != 0;
}

class Cutter {
 public:
  Cutter(std::string_view text, const tex::Argument& math, const DisplayReader& reader)
      : text_(text.substr(0, math.end)), at_(math.begin), reader_(reader) {}

  void run() {
    start_line();
    while (at_ < text_.size()) next();
    flush();
  }

 private:
  void next() {
    const std::string_view token = tex::token_at(text_, at_);
    if (token.starts_with('\\') && command(token)) return;
    const std::size_t start = at_;
    at_ += token.size();
    if (token == "\\\\") return new_line();
    const bool is_inner = depth_ != 0 || environments_ > 0;
    if (!is_inner && (token == "&" || is_wide(token))) return gap();
    const bool is_in_number =
        is_digit(tex::token_at(text_, at_)) && (token == "." || is_digit(text_.substr(start - 1, 1)));
    if (!is_inner && is_one_of(token, {",", ".", ";"}) && !is_in_number &&
        !(token == "." && (last_ == "." || tex::token_at(text_, at_) == "."))) {
      flush();
      return reader_.add({Piece::Kind::sign, std::string(token), start});
    }
    if (is_one_of(token, {"(", "[", "{", "\\{"})) ++depth_;
    if (is_one_of(token, {")", "]", "}", "\\}"})) --depth_;
    keep(start, token);
  }

  bool command(std::string_view token) {
    const bool is_prose =
        is_one_of(token, {"\\text", "\\textrm", "\\textup", "\\textit", "\\textnormal", "\\mbox", "\\hbox"});
    if (!is_prose && !is_one_of(token, {"\\label", "\\tag", "\\nonumber", "\\notag", "\\qedhere", "\\begin",
                                        "\\end", "\\hspace", "\\left", "\\right"}))
      return false;
    const tex::Command command = tex::command_at(text_, at_);
    const std::string_view content = command.arguments.empty() ? "" : trimmed(command.arguments[0].in(text_));
    const std::size_t start = at_;
    if (token == "\\left" || token == "\\right") {
      // The stop of \right. ends no sentence.
      if (content != ".") return false;
      depth_ += token == "\\left" ? 1 : -1;
    }
    const bool is_name = is_known_name(content) ||
                         (content.size() == 1 && std::isalpha(static_cast<unsigned char>(content[0])) != 0);
    if (is_prose && (depth_ > 0 || environments_ > 0 || is_name || last_ == "_" || last_ == "^"))
      return false;
    at_ = command.after;
    if (is_prose) {
      flush();
      reader_.read_prose(command.arguments[0]);
    } else if (token == "\\hspace") {
      gap();
    } else if (token == "\\left" || token == "\\right" ||
               ((token == "\\begin" || token == "\\end") &&
                std::ranges::count(spellings::displays, content) == 0)) {
      environments_ += token == "\\begin" ? 1 : (token == "\\end" ? -1 : 0);
      keep(start, text_.substr(start, at_ - start));
    }
    return true;
  }

  void keep(std::size_t start, std::string_view token) {
    if (formula_.empty() && is_space(token)) return;
    if (formula_.empty()) start_ = start;
    append_apart(formula_, token == "\n" || token == "\t" || token == "\\\n" || token == "~" ? " " : token);
    if (is_space(token)) return;
    last_ = token;
    length_ = formula_.size();
  }

  // The next token that prints something.
  std::string_view ahead() const {
    const std::string_view near = text_.substr(0, at_ + longest_line);
    for (std::size_t at = at_; at < near.size(); at += tex::token_at(near, at).size()) {
      const std::string_view token = tex::token_at(near, at);
      if (!is_space(token) && !is_wide(token) && token != "&" && token != "{" && token != "}" &&
          token != "\\nonumber" && token != "\\notag")
        return token;
    }
    return "";
  }

  void gap() {
    if (formula_.empty()) return;
    if (joins(last_) || (joins(ahead()) && (ahead() != "-" || is_continued_))) return keep(at_, " ");
    // A minus sign may go on with this formula, or start the next.
    if (ahead() == "-") return keep(at_, "\\unexpandedgap");
    flush();
    reader_.add({Piece::Kind::gap, "", at_});
  }

  std::string_view line() const {
    const std::string_view near = text_.substr(at_, longest_line);
    return near.substr(0, near.find("\\\\"));
  }

  void start_line() {
    const std::string_view rest = line();
    const std::size_t found = rest.find("\\label{");
    if (found != std::string_view::npos) {
      label_ = rest.substr(found + 7, rest.find('}', found) - found - 7);
    } else if (formula_.empty()) {
      label_.clear();
    }
  }

  void new_line() {
    if (const std::optional<tex::Argument> space =
            tex::token_at(text_, at_) == "[" ? tex::option_at(text_, at_) : std::nullopt)
      at_ = space->after();
    const std::string_view rest = line();
    bool has_relation = false;
    for (std::size_t at = 0; at < rest.size(); at += tex::token_at(rest, at).size())
      has_relation = has_relation || is_relation(tex::token_at(rest, at)) || tex::token_at(rest, at) == "=";
    // A line that starts with a minus sign and has a relation may be a formula of its own.
    const bool is_doubtful = ahead() == "-" && has_relation;
    is_continued_ = !formula_.empty() && !is_doubtful && (joins(last_) || joins(ahead()));
    const bool is_new = ahead().empty() || ahead() == "\\end" || ahead() == "\\text" ||
                        (has_relation && (!is_doubtful || !trimmed(rest).starts_with('&')) &&
                         rest.find('&') != std::string_view::npos) ||
                        (has_relation && !is_doubtful);
    if (environments_ > 0 || (!formula_.empty() && !is_continued_ && (!is_new || depth_ > 0))) {
      keep(at_, "\\\\");
    } else if (is_continued_) {
      keep(at_, " ");
    } else {
      flush();
      reader_.add({Piece::Kind::gap, "", at_});
    }
    start_line();
  }

  void flush() {
    formula_.resize(length_);
    if (!formula_.empty()) reader_.add({Piece::Kind::formula, std::exchange(formula_, ""), start_, label_});
    length_ = 0;
    last_ = "";
    is_continued_ = false;
  }

  std::string_view text_;
  std::size_t at_;
  const DisplayReader& reader_;
  std::string formula_;
  std::size_t start_ = 0;
  std::size_t length_ = 0;  // without the spaces at its end
  std::string_view last_;
  std::string label_;
  int depth_ = 0;
  int environments_ = 0;  // such as cases, which are kept whole
  bool is_continued_ = false;
};

}  // namespace

bool is_relation(std::string_view token) {
  const auto means_one = [&](std::span<const Replacement> table, std::string_view spelling) {
    const auto found = std::ranges::find(table, spelling, &Replacement::first);
    return found != table.end() && (found->second.starts_with('<') || found->second.starts_with('>'));
  };
  return token.starts_with('\\') ? means_one(spellings::commands, token.substr(1))
                                 : means_one(spellings::symbols, token);
}

void cut_display(std::string_view text, const tex::Argument& math, const DisplayReader& reader) {
  Cutter(text, math, reader).run();
}

}  // namespace pntcert::extract

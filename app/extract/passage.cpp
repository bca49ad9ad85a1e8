#include "app/extract/passage.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "app/extract/display.hpp"
#include "app/extract/limits.hpp"
#include "app/extract/tex_file.hpp"
#include "app/extract/words.hpp"
#include "app/io/text.hpp"
#include "app/read/spellings.hpp"
#include "app/read/tex.hpp"

namespace pntcert::extract {
namespace {

bool is_in_word(std::string_view token) {
  return token == "'" || token == "-" ||
         (token.size() == 1 ? std::isalnum(static_cast<unsigned char>(token[0])) != 0
                            : !token.empty() && token[0] != '\\');
}

class Reader {
 public:
  explicit Reader(const Paper& paper) : paper_(paper), text_(paper.text) {}

  std::vector<Passage> run() {
    const std::size_t body = text_.find("\\begin{document}");
    at_ = body == std::string_view::npos ? 0 : body;
    try {
      read_to(std::min(text_.find("\\end{document}", at_), text_.size()));
    } catch (const tex::SyntaxError& error) {
      throw InputError(place_text(paper_.place(error.at), 0) + error.what());
    }
    while (!open_.empty()) close_passage();
    return std::move(done_);
  }

 private:
  void read_to(std::size_t end) {
    within(++nesting_, limits::paper_nesting, "groups within each other");
    const std::string_view outer = std::exchange(text_, text_.substr(0, end));
    while (at_ < text_.size()) next();
    text_ = outer;
    --nesting_;
  }

  void read(const tex::Argument& argument) {
    at_ = argument.begin;
    read_to(argument.end);
    at_ = argument.after();
  }

  void next() {
    const std::size_t start = at_;
    const std::string_view token = tex::token_at(text_, at_);
    at_ += token.size();
    if (token == "$") {
      const bool is_display = tex::token_at(text_, at_) == "$";
      at_ += is_display ? 1 : 0;
      mathematics(is_display ? "$$" : "$");
    } else if (token == "\\[" || token == "\\(") {
      mathematics(token == "\\[" ? "\\]" : "\\)");
    } else if (token.starts_with('\\')) {
      command(start);
    } else if (is_in_word(token)) {
      while (is_in_word(tex::token_at(text_, at_))) at_ += tex::token_at(text_, at_).size();
      add({Piece::Kind::word, lower_case(text_.substr(start, at_ - start)), start});
    } else if (token == "\n") {
      const std::size_t first = std::min(text_.find_first_not_of(" \t", at_), text_.size());
      if (tex::token_at(text_, first) == "\n") end_paragraph();
    } else if (token.find_first_of(".,;:()?!") == 0) {
      add({Piece::Kind::sign, std::string(token), start});
    }
  }

  void mathematics(const std::string& closing) {
    const std::size_t begin = at_;
    // A dollar within \text belongs to another formula.
    int depth = 0;
    for (; depth > 0 || !text_.substr(at_).starts_with(closing); at_ += tex::token_at(text_, at_).size()) {
      if (at_ >= text_.size()) throw tex::SyntaxError(begin - 1, "this formula has no " + shown(closing));
      depth += text_[at_] == '{' ? 1 : (text_[at_] == '}' ? -1 : 0);
    }
    const std::size_t end = at_;
    cut_display(
        text_, {begin, end},
        {[&](Piece piece) { add(std::move(piece)); }, [&](const tex::Argument& prose) { read(prose); }});
    at_ = end + closing.size();
  }

  void command(std::size_t start) {
    const tex::Command command = tex::command_at(text_, start);
    const std::string name(command.name);
    at_ = command.after;
    if (name == "begin" || name == "end") {
      const std::string environment(trimmed(command.arguments[0].in(text_)));
      const std::string plain = environment.substr(0, environment.find('*'));
      name == "begin" ? begin(plain, "\\end{" + environment + "}") : end(plain);
    } else if (name == "label") {
      if (open_.back().label.empty()) open_.back().label = command.arguments[0].in(text_);
    } else if (name == "item") {
      end_sentence();
      sentence_.starts_item = true;
      // A label such as [RH] or [$x \ge 2$] may be a hypothesis, and (a) is none.
      if (!command.options.empty() &&
          command.options[0].in(text_).find_first_of("$R") != std::string_view::npos)
        read(command.options[0]);
    } else if (name == "par") {
      end_paragraph();
    } else if (is_among(words::headings, name)) {
      end_paragraph();
      open_passage({Passage::Kind::heading, name});
      read(command.arguments[0]);
      close_passage();
    } else if (is_among(words::references, name)) {
      add({Piece::Kind::word, "[reference]", start});
    } else if (name == "footnote") {
      add({Piece::Kind::sign, "(", start});
      read(command.arguments[0]);
      add({Piece::Kind::sign, ")", start});
    } else if (is_conditional("\\" + name) || name == "fi") {
      if (name != "fi") conditionals_.push_back(name != "iftrue");
      if (name == "fi" && !conditionals_.empty()) conditionals_.pop_back();
    } else if (name == "else") {
      if (!conditionals_.empty()) conditionals_.back() = true;
    } else if (name.starts_with("text") || name == "emph" || name == "mbox" || name == "hbox") {
      if (!command.arguments.empty()) read(command.arguments[0]);
    } else if (is_among(words::annotations, name)) {
      at_ = tex::argument_at(text_, at_).after();
    } else if (command.arguments.empty() && name.size() > 1 && !is_among(words::layout, name)) {
      add({Piece::Kind::word, "\\" + name, start});
    }
  }

  void begin(const std::string& name, const std::string& closing) {
    if (std::ranges::count(spellings::displays, name) > 0 || name == "alignat" || name == "flalign") {
      if (name == "alignat") at_ = tex::argument_at(text_, at_).after();
      return mathematics(closing);
    }
    if (is_among(words::unread_environments, name)) {
      at_ = std::min(text_.find(closing, at_), text_.size());
    } else if (is_among(words::lists, name)) {
      end_sentence();
      within(++depth_, limits::paper_nesting, "lists within each other");
      if (const std::optional<tex::Argument> style = tex::option_at(text_, at_)) at_ = style->after();
    } else if (!is_among(words::layout, name)) {
      end_paragraph();
      open_passage({kind_of(name), name});
      if (const std::optional<tex::Argument> title = title_here()) {
        in_title_ = true;
        read(*title);
        in_title_ = false;
      }
    }
  }

  // Some classes take it in braces.
  std::optional<tex::Argument> title_here() const {
    if (tex::token_at(text_, at_) != "{") return tex::option_at(text_, at_);
    const tex::Argument group = tex::argument_at(text_, at_);
    return group.in(text_).find_first_of("$\\") == std::string_view::npos ? std::optional(group)
                                                                          : std::nullopt;
  }

  void end(const std::string& name) {
    if (is_among(words::lists, name)) {
      end_sentence();
      depth_ -= depth_ > 0 ? 1 : 0;
    } else if (open_.size() > 1 && open_.back().environment == name) {
      close_passage();
    }
  }

  Passage::Kind kind_of(const std::string& environment) const {
    const auto declared = paper_.headings.find(environment);
    const std::string heading =
        declared == paper_.headings.end() ? lower_case(environment) : declared->second;
    const auto starts = [&](std::initializer_list<std::string_view> names) {
      return std::ranges::any_of(names, [&](std::string_view name) { return heading.starts_with(name); });
    };
    if (starts({"proof"})) return Passage::Kind::proof;
    if (starts({"def", "hypothes", "assum", "condition", "notation"})) return Passage::Kind::definition;
    return starts({"rem", "rmk", "note", "example", "abstract"}) ? Passage::Kind::text
                                                                 : Passage::Kind::statement;
  }

  void add(Piece piece) {
    std::vector<Piece>& pieces = in_title_ ? open_.back().title : sentence_.pieces;
    const bool after_abbreviation =
        !pieces.empty() && pieces.back().kind == Piece::Kind::word &&
        (pieces.back().text.size() == 1 || is_among(words::abbreviations, pieces.back().text));
    if (piece.is(".") && after_abbreviation && pieces.back().text.find_first_of("0123456789") != 0) return;
    const bool in_number = piece.offset + 1 < paper_.text.size() &&
                           std::isdigit(static_cast<unsigned char>(paper_.text[piece.offset + 1])) != 0;
    if (piece.is(".") && in_number) return;
    brackets_ = std::max(brackets_ + (piece.is("(") ? 1 : (piece.is(")") ? -1 : 0)), 0);
    const bool ends = (piece.is(".") || piece.is("?") || piece.is("!")) && brackets_ == 0;
    // An aside may be a sentence of its own.
    const bool closes_aside =
        piece.is(")") && brackets_ == 0 && !pieces.empty() && pieces.front().is("(") && pieces.back().is(".");
    if (!piece.is(".") || !ends) pieces.push_back(std::move(piece));
    sentence_.is_conditional = sentence_.is_conditional || std::ranges::count(conditionals_, true) > 0;
    within(conditionals_.size(), limits::paper_nesting, "conditionals within each other");
    if ((ends || closes_aside) && !in_title_) end_sentence();
  }

  void end_sentence() {
    brackets_ = 0;
    sentence_.depth = depth_;
    if (!sentence_.pieces.empty()) open_.back().sentences.push_back(std::exchange(sentence_, {}));
  }

  // A blank line before or after a display need not end the sentence.
  void end_paragraph() {
    if (open_.back().kind != Passage::Kind::text) return;
    const std::string_view next = tex::token_at(text_, tex::skip_spaces(text_, at_));
    const bool goes_on = next == "\\[" || next == "$" ||
                         (next.size() == 1 && std::islower(static_cast<unsigned char>(next[0])) != 0) ||
                         text_.substr(tex::skip_spaces(text_, at_)).starts_with("\\begin{equation");
    if (!sentence_.pieces.empty() && goes_on) return;
    end_sentence();
    if (depth_ > 0 || open_.size() > 1 || open_.back().sentences.empty()) return;
    done_.push_back(std::exchange(open_.back(), {}));
  }

  void open_passage(Passage passage) {
    end_sentence();
    within(open_.size(), limits::paper_nesting, "environments within each other");
    open_.push_back(std::move(passage));
  }

  void close_passage() {
    end_sentence();
    // What stands within a statement or a proof may lean on its hypotheses, so it stays a part of that.
    if (open_.size() > 2 && open_.end()[-2].kind != Passage::Kind::text) {
      Passage& outer = open_.end()[-2];
      if (!open_.back().title.empty()) outer.sentences.push_back({std::move(open_.back().title)});
      std::ranges::move(open_.back().sentences, std::back_inserter(outer.sentences));
    } else {
      done_.push_back(std::move(open_.back()));
    }
    open_.pop_back();
  }

  void within(std::size_t count, std::size_t limit, const char* what) const {
    if (count > limit)
      throw LimitError(place_text(paper_.place(at_), 0) + "the paper is past the limit of " +
                       std::to_string(limit) + " " + what);
  }

  const Paper& paper_;
  std::string_view text_;
  std::size_t at_ = 0;
  std::size_t nesting_ = 0;
  std::vector<Passage> done_;
  std::vector<Passage> open_{Passage{}};
  Sentence sentence_;
  bool in_title_ = false;
  std::size_t depth_ = 0;
  int brackets_ = 0;
  // For each that is open, whether its branch is unknown.
  std::vector<bool> conditionals_;
};

}  // namespace

std::vector<Passage> passages_of(const Paper& paper) { return Reader(paper).run(); }

}  // namespace pntcert::extract

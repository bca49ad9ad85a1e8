// Names that the user gives: the unknown constant, definitions with their parameters, and bound variables.
#include <algorithm>
#include <utility>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/read/formula.hpp"
#include "app/read/limits.hpp"

namespace pntcert {
namespace {

// A tree shares its parts, so its size may be far past that of what was read.
void charge(const Expr& expr, std::size_t& work) {
  if (++work > limits::definition_work)
    throw LimitError("with its definitions put in, the formula is past the limit on length");
  for (const Expr& operand : expr.operands()) charge(operand, work);
}

}  // namespace

const Meanings::Stated* Meanings::stated_as(const std::string& name) const {
  const auto found = std::ranges::find_if(stated, [&](const Stated& one) { return one.head.name == name; });
  return found == stated.end() ? nullptr : &*found;
}

const Expr* FormulaReader::bound_to(const Token& name) const {
  const auto found = std::find_if(bindings_.rbegin(), bindings_.rend(),
                                  [&](const Binding& one) { return one.name == name.identity(); });
  return found == bindings_.rend() ? nullptr : &found->value;
}

// A letter that differs from every other that may occur in the body.
Expr FormulaReader::dummy_for(const std::string& name) {
  std::string letter = name;
  while (letter == pasted_.scope.unknown() || std::ranges::count(meanings_.dummies, letter) > 0)
    letter += "'";
  return Expr::letter(meanings_.dummies.emplace_back(letter));
}

Factor FormulaReader::given(const Token& name) {
  const Meanings::Stated* stated = meanings_.stated_as(name.name);
  const Definition* definition = pasted_.scope.find(name.name);
  if (stated == nullptr && definition == nullptr) {
    if (name.name != pasted_.scope.unknown_key()) fail(name, "unknown name " + shown(name.source));
    return {Expr::letter(pasted_.scope.unknown()), Factor::Shape::constant};
  }
  const Head& head = stated != nullptr ? stated->head : definition->head;
  if (std::ranges::count(meanings_.open, head.name) > 0)
    fail(name, "the definition of " + shown(head.name) + " uses itself");
  std::vector<Expr> arguments;
  if (!head.parameters.empty() && peek().is("(")) arguments = list_of_arguments();
  if (arguments.size() != head.parameters.size())
    fail(name,
         head.name + " takes " + counted(head.parameters.size(), "argument") + ", as in " + head.text());
  if (std::ranges::count(meanings_.used, head.name) == 0) meanings_.used.push_back(head.name);
  return {expanded(head.name, arguments), arguments.empty() ? Factor::Shape::constant : Factor::Shape::call};
}

// With L = log x, the L in f(x) = x/L may be the logarithm of the claim's variable or of f's argument.
Factor FormulaReader::unbound(const Token& name) {
  const bool is_nth_prime = name.is("p") && peek().is("_");
  Factor factor = name.kind == Token::Kind::letter ? given(name) : named(name);
  for (const Binding& outer : callers_bindings_) {
    if (is_nth_prime || outer.name != name.identity() || same_tree(outer.value, factor.expr)) continue;
    const std::string& own = meanings_.open.back();
    fail(name, "ambiguous: this " + outer.name + " may be " + outer.value.text() + ", as it is where " + own +
                   " is used, or " + factor.expr.text() + ", as it is in the claim; give " + own +
                   " a parameter for it");
  }
  return factor;
}

Expr FormulaReader::expanded(const std::string& name, const std::vector<Expr>& arguments) {
  const auto read = [&](const Head& head, const Pasted& pasted, Tokens body) {
    meanings_.work += body.size();
    FormulaReader reader(pasted, body, meanings_);
    reader.depth_ = depth_;
    reader.variable_ = variable_;
    reader.callers_bindings_ = callers_bindings_;
    reader.callers_bindings_.insert(reader.callers_bindings_.end(), bindings_.begin(), bindings_.end());
    for (std::size_t i = 0; i < arguments.size(); ++i)
      reader.bindings_.push_back({head.parameters[i], arguments[i]});
    meanings_.open.push_back(name);
    const Expr value = reader.sum();
    reader.finish();
    meanings_.open.pop_back();
    variable_ = reader.variable_;
    charge(value, meanings_.work);
    return value;
  };
  if (const Meanings::Stated* stated = meanings_.stated_as(name))
    return read(stated->head, *meanings_.sentence, stated->body);
  const Definition& definition = *pasted_.scope.find(name);
  return at_line(definition.origin + ", in " + definition.head.text(), 0, [&] {
    std::vector<std::string> names = definition.head.parameters;
    for (const Meanings::Stated& one : meanings_.stated) names.push_back(one.head.name);
    const Pasted own = tokenize(definition.body, pasted_.scope, names);
    return read(definition.head, own, own.all());
  });
}

std::vector<std::string> FormulaReader::definitions_used() {
  std::vector<std::string> lines;
  for (const std::string& name : std::vector(meanings_.used)) {
    const Meanings::Stated* stated = meanings_.stated_as(name);
    const Head& head = stated != nullptr ? stated->head : pasted_.scope.find(name)->head;
    std::vector<Expr> parameters;
    for (const std::string& parameter : head.parameters)
      parameters.push_back(parameter == "x" ? Expr::x() : Expr::letter(parameter));
    meanings_.work = 0;
    meanings_.dummies = head.parameters;
    try {
      lines.push_back(head.text() + " = " + expanded(name, parameters).text());
    } catch (const InputError&) {
      // A parameter may stand where the language wants a number, as the modulus of a progression does.
      meanings_.open.clear();
      lines.push_back(
          head.text() + " = " +
          (stated != nullptr ? std::string(source_of(stated->body)) : pasted_.scope.find(name)->body));
    }
  }
  return lines;
}

}  // namespace pntcert

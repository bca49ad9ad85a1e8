#include "certs/format/certificate.hpp"

#include <algorithm>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <set>

#include "core/base/errors.hpp"
#include "core/base/limits.hpp"

namespace pntcert {
namespace {

using Json = nlohmann::json;
using OrderedJson = nlohmann::ordered_json;

// A first pass that stores nothing. A document with a repeated key has no one meaning, and the counts
// bound the memory that the second pass takes.
class Screen final : public Json::json_sax_t {
 public:
  bool null() override { return value(); }
  bool boolean(bool /*value*/) override { return value(); }
  bool number_integer(number_integer_t /*value*/) override { return value(); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return value(); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return value(); }
  bool binary(binary_t& /*value*/) override { return value(); }
  bool start_object(std::size_t /*size*/) override { return open(); }
  bool start_array(std::size_t /*size*/) override { return open(); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool string(string_t& text) override {
    within(text.size(), string_bytes, "bytes in a string");
    return value();
  }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second)
      throw InputError("the JSON key " + quoted_text(name) + " is repeated");
    within(keys_.back().size(), keys_per_object, "keys in an object");
    within(++all_keys_, keys_per_file, "JSON keys");
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string_view message = error.what();
    throw InputError("not JSON:" + std::string(message.substr(message.find(']') + 1, 200)));
  }

 private:
  static void within(std::size_t count, std::size_t limit, const char* what) {
    if (count > limit)
      throw LimitError("the file is past the limit of " + std::to_string(limit) + " " + what);
  }

  bool value() {
    within(++values_, limits::json_values, "JSON values");
    return true;
  }

  bool open() {
    within(keys_.size() + 1, limits::file_nesting, "nested brackets");
    keys_.emplace_back();
    return value();
  }

  bool close() {
    keys_.pop_back();
    return true;
  }

  static constexpr std::size_t keys_per_object = 100;
  static constexpr std::size_t keys_per_file = 2'500'000;
  // Labels are printed with escapes, at several times their length.
  static constexpr std::size_t string_bytes = 16'000;

  std::vector<std::set<std::string>> keys_;
  std::size_t values_ = 0;
  std::size_t all_keys_ = 0;
};

// A JSON value with its place, for messages.
struct Field {
  const Json& json;
  std::string place;

  void expect(bool holds, const std::string& what) const {
    if (!holds) throw InputError(place + " " + what);
  }

  void allow(std::initializer_list<std::string_view> keys) const {
    expect(json.is_object(), "must be an object");
    for (const auto& item : json.items()) {
      if (std::ranges::find(keys, item.key()) == keys.end())
        expect(false, "has an unknown key " + quoted_text(item.key()));
    }
  }

  bool has(const std::string& key) const { return json.contains(key); }

  Field operator[](const std::string& key) const {
    if (!has(key)) expect(false, "lacks the key " + quoted_text(key));
    return {json.at(key), place + "." + key.substr(0, 40)};
  }

  std::string text() const {
    expect(json.is_string(), "must be a string");
    return json.get<std::string>();
  }

  std::string text_or_empty(const std::string& key) const { return has(key) ? (*this)[key].text() : ""; }

  long count() const {
    expect(json.is_number_unsigned() && json.get<std::uint64_t>() < 1'000'000'000'000,
           "must be a whole number");
    return json.get<long>();
  }

  // The array under `key`, which may be absent, read item by item.
  template <class Read>
  auto list(const std::string& key, std::size_t most, const Read& read) const {
    return has(key) ? (*this)[key].items(most, read) : std::vector<std::invoke_result_t<Read, Field>>{};
  }

  template <class Read>
  std::vector<std::invoke_result_t<Read, Field>> items(std::size_t most, const Read& read) const {
    expect(json.is_array(), "must be an array");
    if (json.size() > most)
      throw LimitError(place + " is past the limit of " + std::to_string(most) + " items");
    std::vector<std::invoke_result_t<Read, Field>> result;
    result.reserve(json.size());
    for (const Json& item : json) {
      result.push_back(std::invoke(read, Field{item, place + "[" + std::to_string(result.size()) + "]"}));
    }
    return result;
  }
};

std::vector<std::string> read_row(const Field& row) { return row.items(limits::table_rows, &Field::text); }

ClaimText read_claim(const Field& claim, long format) {
  const bool from_open = format >= 2 && claim.has("above");
  const bool to_open = format >= 2 && claim.has("below");
  const char* const from = from_open ? "above" : "from";
  const char* const to = to_open ? "below" : "to";
  claim.allow({"id", "statement", from, to, "rows", "source"});
  return {claim.text_or_empty("id"),
          claim["statement"].text(),
          claim[from].text(),
          claim[to].text(),
          claim.list("rows", limits::table_rows, read_row),
          claim.text_or_empty("source"),
          from_open,
          to_open};
}

AssumptionText read_assumption(const Field& field) {
  field.allow({"id", "kind", "statement", "from", "to", "rows", "citation"});
  return {field["id"].text(),
          field["kind"].text(),
          field["statement"].text(),
          field["citation"].text(),
          field.text_or_empty("from"),
          field.text_or_empty("to"),
          field.list("rows", limits::table_rows, read_row)};
}

Step read_step(const Field& field) {
  field.allow({"id", "rule", "from", "to", "params", "uses", "assumes"});
  Step step{field["rule"].text(), field["from"].text(), field["to"].text()};
  step.id = field["id"].count();
  step.uses = field.list("uses", limits::steps, &Field::count);
  step.assumes = field.list("assumes", limits::assumptions, &Field::text);
  if (!field.has("params")) return step;
  const Field params = field["params"];
  params.expect(params.json.is_object(), "must be an object");
  for (const auto& item : params.json.items()) step.params[item.key()] = params[item.key()].text();
  return step;
}

Gap read_gap(const Field& field) {
  field.allow({"from", "to", "reason", "factor"});
  return {field["from"].text(), field["to"].text(), field["reason"].text(), field.text_or_empty("factor")};
}

WitnessText read_witness(const Field& field) {
  field.allow({"x", "smaller", "larger"});
  return {field["x"].text(), read_row(field["smaller"]), read_row(field["larger"])};
}

Verdict read_verdict(const Field& field) {
  for (const Verdict verdict : {Verdict::proved, Verdict::refuted, Verdict::undecided}) {
    if (field.text() == name_of(verdict)) return verdict;
  }
  throw InputError("unknown verdict " + quoted_text(field.text()));
}

template <class Value>
void put_unless_empty(OrderedJson& object, const char* key, const Value& value) {
  if (!value.empty()) object[key] = value;
}

OrderedJson to_json(const ClaimText& claim) {
  OrderedJson object;
  put_unless_empty(object, "id", claim.id);
  object.update({{"statement", claim.statement},
                 {claim.from_open ? "above" : "from", claim.from},
                 {claim.to_open ? "below" : "to", claim.to}});
  put_unless_empty(object, "source", claim.source);
  put_unless_empty(object, "rows", claim.rows);
  return object;
}

OrderedJson to_json(const AssumptionText& assumption) {
  OrderedJson object{{"id", assumption.id}, {"kind", assumption.kind}, {"statement", assumption.statement}};
  put_unless_empty(object, "from", assumption.from);
  put_unless_empty(object, "to", assumption.to);
  put_unless_empty(object, "rows", assumption.rows);
  object["citation"] = assumption.citation;
  return object;
}

OrderedJson to_json(const Step& step) {
  OrderedJson object{{"id", step.id}, {"rule", step.rule}, {"from", step.from}, {"to", step.to}};
  put_unless_empty(object, "params", step.params);
  put_unless_empty(object, "uses", step.uses);
  put_unless_empty(object, "assumes", step.assumes);
  return object;
}

OrderedJson to_json(const Gap& gap) {
  OrderedJson object{{"from", gap.from}, {"to", gap.to}, {"reason", gap.reason}};
  put_unless_empty(object, "factor", gap.factor);
  return object;
}

OrderedJson to_json(const WitnessText& witness) {
  return {{"x", witness.x}, {"smaller", witness.smaller}, {"larger", witness.larger}};
}

// ASCII only, so that no certificate holds a raw control code.
template <class Item>
std::string one_line(const Item& item) {
  return to_json(item).dump(-1, ' ', true, OrderedJson::error_handler_t::replace);
}

template <class Item>
std::string lines(const std::vector<Item>& items) {
  std::string text = "[";
  for (const Item& item : items) text += (&item == &items.front() ? "\n  " : ",\n  ") + one_line(item);
  return text + (items.empty() ? "]" : "\n ]");
}

}  // namespace

std::string name_of(Verdict verdict) {
  return verdict == Verdict::proved ? "proved" : (verdict == Verdict::refuted ? "refuted" : "undecided");
}

Certificate read_certificate(std::string_view json) {
  if (json.size() > limits::file_bytes) {
    throw LimitError("the file is past the limit of " + std::to_string(limits::file_bytes) + " bytes");
  }
  // The JSON library takes a NUL byte for the end of its input, and would ignore what follows.
  if (json.find('\0') != std::string_view::npos) throw InputError("not JSON: the file holds a NUL byte");
  Screen screen;
  Json::sax_parse(json, &screen);
  const Json document = Json::parse(json);
  const Field top{document, "certificate"};
  top.expect(document.is_object(), "must be an object");
  const long format = top["format"].count();
  if (format < 1 || format > certificate_format) {
    throw InputError("format " + std::to_string(format) + " is unknown; this release reads formats 1 to " +
                     std::to_string(certificate_format));
  }
  top.allow({"format", "verdict", "claim", "assumptions", "steps", "gaps", "witness"});
  return {read_verdict(top["verdict"]),
          read_claim(top["claim"], format),
          top["assumptions"].items(limits::assumptions, read_assumption),
          top["steps"].items(limits::steps, read_step),
          top.list("gaps", limits::steps, read_gap),
          top.has("witness") ? std::optional(read_witness(top["witness"])) : std::nullopt};
}

std::string write_certificate(const Certificate& certificate) {
  const int format = certificate.claim.from_open || certificate.claim.to_open ? 2 : 1;
  std::string text = "{\n \"format\": " + std::to_string(format);
  text += ",\n \"verdict\": \"" + name_of(certificate.verdict) + "\"";
  text += ",\n \"claim\": " + one_line(certificate.claim);
  if (certificate.witness) text += ",\n \"witness\": " + one_line(*certificate.witness);
  text += ",\n \"assumptions\": " + lines(certificate.assumptions);
  text += ",\n \"steps\": " + lines(certificate.steps);
  if (!certificate.gaps.empty()) text += ",\n \"gaps\": " + lines(certificate.gaps);
  return text + "\n}\n";
}

}  // namespace pntcert

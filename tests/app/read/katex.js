// Draws formulas in LaTeX, has KaTeX parse each, and prints it with the meaning of KaTeX's tree in the plain
// language, or with nothing if it has none. Braces are left out at random, also where they are needed.
//
//   node katex.js SEED COUNT
const katex = require('katex');

let state = Number(process.argv[2]);
function below(count) {
  state = (state * 48271) % 2147483647;
  return state % count;
}
const pick = (choices) => choices[below(choices.length)];
const gap = () => pick(['', '', '', ' ']);

function argument(depth) {
  const text = below(2) === 0 ? leaf() : sum(depth);
  return gap() + (below(text.length === 1 ? 2 : 12) === 0 ? text : `{${text}}`);
}

function leaf() {
  return pick(['n', 'n', 'n', '2', '3', '7', '10', '23', '1.5', 'e', '\\pi ', '\\gamma ']);
}

function brackets(text) {
  const [left, right] = pick([['(', ')'], ['(', ')'], ['\\left(', '\\right)'], ['\\Bigl(', '\\Bigr)'], ['\\big(', '\\big)']]);
  return left + text + right;
}

function atom(depth) {
  if (depth === 0) return leaf();
  const inner = depth - 1;
  return pick([
    leaf,
    leaf,
    () => pick(['\\frac ', '\\tfrac ', '\\dfrac ']) + argument(inner) + argument(inner),
    () => '\\sqrt ' + argument(inner),
    () => `\\sqrt${gap()}[${sum(inner)}]` + argument(inner),
    () => 'p_' + argument(inner),
    () => `p^${argument(0)}_${argument(inner)}`,
    () => brackets(sum(inner)),
    () => `\\left|${sum(inner)}\\right|`,
    () => `{${sum(inner)}}`,
    () => `{${sum(inner)} \\over ${sum(inner)}}`,
    () => '\\log' + pick(['', '', '^' + argument(0), '_{10}', '^2_{10}', '_{10}^2']) + ' ' + atom(inner),
    () => pick(['\\log', '\\exp', '\\vartheta', '\\operatorname{li}', '\\mathrm{Li}']) + brackets(sum(inner)),
  ])();
}

function product(depth) {
  const power = () => atom(depth) + (below(4) === 0 ? gap() + '^' + argument(Math.max(depth - 1, 0)) : '');
  return below(3) === 0 ? power() + pick([' ', ' ', '\\,', '\\cdot ', '/']) + power() : power();
}

function sum(depth) {
  return (below(12) === 0 ? '-' : '') + product(depth) + (below(3) === 0 ? pick(['+', ' - ']) + product(depth) : '');
}

// The usual meaning of a list of KaTeX's nodes. It throws where there is none.
const leaves = {n: 'n', e: 'e', '\\pi': 'pi', '\\gamma': 'euler_gamma'};
const functions = {'\\log': 'log', '\\exp': 'exp', '\\vartheta': 'theta', li: 'li', Li: 'Li'};

function spelling(node) {
  if (!node) return '';
  if (node.type === 'supsub') return spelling(node.base);
  if (node.type === 'operatorname') return node.body.map(spelling).join('');
  if (node.type === 'font') return node.body.body.map(spelling).join('');
  return node.text ?? node.name ?? node.delim ?? '';
}

function meaning(field) {
  const nodes = (field.type === 'ordgroup' ? field.body : [field]).filter((node) => node.type !== 'kern');
  const next = () => spelling(nodes[0]);
  const need = (holds) => { if (!holds) throw new Error('no meaning'); };
  const raised = (text, node) => (node.sup ? `(${text})^(${meaning(node.sup)})` : text);
  const scripted = (text, node) => { need(!node.sub); return raised(text, node); };
  const plain = () => { need(nodes[0].type !== 'supsub'); return spelling(nodes.shift()); };

  // With `call`, the brackets are those of a function, and a power of them is a power of its value.
  function factor(call = (text) => text) {
    need(nodes.length > 0);
    const word = next();
    if (word === '(') {
      plain();
      const inner = terms();
      need(next() === ')');
      return scripted(call(`(${inner})`), nodes.shift());
    }
    let node = nodes.shift();
    const base = node.type === 'supsub' ? node.base : node;
    need(base);
    if (/^[0-9.]$/.test(word)) {
      let digits = word;
      while (node.type !== 'supsub' && /^[0-9.]$/.test(next())) digits += spelling((node = nodes.shift()));
      need(/^[0-9]*\.?[0-9]+$/.test(digits));
      return call(scripted(digits.replace(/^\./, '0.'), node));
    }
    if (word === 'p') {
      need(node.sub);
      return call(raised(`prime(${meaning(node.sub)})`, node));
    }
    if (word in functions) {
      need(!node.sub || word === '\\log');
      const divisor = node.sub ? `/log(${meaning(node.sub)})` : '';
      return call(factor((text) => raised(`(${functions[word]}(${text})${divisor})`, node)));
    }
    if (word === '\\pi' && node === base && (next() === '(' || (nodes[0]?.base ?? nodes[0])?.left === '('))
      return call(factor((text) => `pi(${text})`));
    if (word in leaves) return call(scripted(leaves[word], node));
    if (base.type === 'leftright') {
      const inner = meaning({type: 'ordgroup', body: base.body});
      return scripted(call(base.left === '|' ? `abs(${inner})` : `(${inner})`), node);
    }
    if (base.type === 'ordgroup') return scripted(call(`(${meaning(base)})`), node);
    if (base.type === 'genfrac') return call(scripted(`((${meaning(base.numer)})/(${meaning(base.denom)}))`, node));
    need(base.type === 'sqrt');
    return call(scripted(`((${meaning(base.body)})^(1/(${base.index ? meaning(base.index) : 2})))`, node));
  }

  function signed() {
    return next() === '-' ? `(${plain()}${signed()})` : factor();
  }

  function factors() {
    let text = signed();
    while (nodes.length > 0 && !['+', '-', ')'].includes(next())) {
      const sign = next() === '/' || next() === '\\cdot' ? plain() : '';
      text += (sign === '/' ? '/' : '*') + `(${signed()})`;
    }
    return text;
  }

  function terms() {
    let text = factors();
    while (next() === '+' || next() === '-') text += ` ${plain()} ${factors()}`;
    return text;
  }

  const text = terms();
  need(nodes.length === 0);
  return text;
}

// What TeX gives no meaning and the reader takes as typed, and SymPy's \pi{(x)}, as docs/language.md says.
const typed = /\^ *[-(]|_ *\(|\\pi *\{(\\(left|Bigl|big))?\(|\^ *[0-9]+\.[0-9]|10 *\^ *[0-9][0-9]|\\sqrt *\(|[0-9] ?e[-+]?[0-9]/;

for (let left = Number(process.argv[3]); left > 0; ) {
  const formula = sum(1 + below(2));
  // KaTeX strips the outer braces of [{a} + {b}] as if they were a pair, which TeX does not.
  if (typed.test(formula) || formula.includes('[{')) continue;
  let text = '';
  try {
    text = meaning({type: 'ordgroup', body: katex.__parse(formula)});
  } catch (error) {
    if (!(error instanceof katex.ParseError) && error.message !== 'no meaning') throw error;
  }
  console.log(`$${formula}$\t${text}`);
  --left;
}

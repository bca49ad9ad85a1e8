// The style sheets of the report. They name only fonts that a reader may have, and load nothing.
#pragma once

namespace pntcert::results::report {

// The colours and the plots: all that a plot needs in a file of its own.
constexpr const char* plot_style = R"css(
:root { color-scheme: light dark; --paper: #fffefb; --ink: #1f2328; --soft: #5d646d; --rule: #dcdad2;
  --grid: #ecebe5; --blue: #1d5fa8; --green: #1d6b3c; --red: #b3261e; --amber: #8a5a00; --gap: #f0b94a;
  --sans: system-ui, "Segoe UI", Helvetica, Arial, sans-serif;
  --serif: Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, serif }
@media screen and (prefers-color-scheme: dark) {
  :root { --paper: #16181c; --ink: #e4e2dc; --soft: #a0a6ae; --rule: #3a3e45; --grid: #272a30;
    --blue: #79b4f5; --green: #74cf96; --red: #ff8f85; --amber: #f0c062; --gap: #b98a2a } }
.ink path { fill: none; vector-effect: non-scaling-stroke; stroke-linejoin: round }
.ink text { font: 12px var(--sans); fill: var(--soft) }
.ink .title { font-size: 13px; fill: var(--ink) }
.ink .heading { font-size: 15px; font-weight: 600; fill: var(--ink) }
.ink .symbol { font: italic 15px var(--serif) }
.ink .raised { font-size: 9.5px }
.ink .end { text-anchor: end }
.ink .middle { text-anchor: middle }
.ink .note { fill: var(--ink); stroke: var(--paper); stroke-width: 3; paint-order: stroke }
.ink .paper { fill: var(--paper) }
.ink .grid { stroke: var(--grid) }
.ink .frame { stroke: var(--rule) }
.ink .equal { stroke: var(--ink); stroke-dasharray: 4 3 }
.ink .claim { stroke: var(--ink); stroke-width: 2.2 }
.ink .bound { stroke: var(--blue); stroke-width: 1.5 }
.ink .truth { stroke: var(--green); stroke-width: 1 }
.ink .witness { stroke: var(--red); stroke-width: 1.5; stroke-dasharray: 5 3 }
.ink .failing { fill: var(--red) }
.ink .tightest { fill: none; stroke: var(--ink); stroke-width: 1.5 }
.ink .gap { fill: var(--gap); opacity: .45 }
.ink .gap-key { stroke: var(--gap); opacity: .45 }
.ink .miss { stroke: var(--amber); stroke-width: 3 }
.ink .cover { stroke-width: 8 }
.ink .by-primes { stroke: #4f9d6e }
.ink .by-assume { stroke: #9aa3ad }
.ink .by-table-row { stroke: #4aa5ad }
.ink .by-smoothing { stroke: #6c9fd8 }
.ink .by-density { stroke: #8465b8 }
.ink .by-density-tail { stroke: #d19ac6 }
.ink .by-chirre-helfgott { stroke: #d9905c }
.ink .by-other { stroke: #a88c6c }
)css";

constexpr const char* page_style = R"css(
html { background: var(--paper); color: var(--ink); font: 17px/1.5 var(--serif); text-size-adjust: 100% }
body { max-width: 50rem; margin: 0 auto; padding: 3rem 1rem; overflow-wrap: break-word }
h1, h2, h3 { line-height: 1.25; break-after: avoid }
h1 { font-size: 1.9rem; font-weight: 400; margin: 0 0 .5rem }
h2 { font-size: 1.35rem; margin: 0 }
h3, th { font: 600 .78rem var(--sans); color: var(--soft) }
h3 { margin: 1.5rem 0 .3rem; letter-spacing: .05em; text-transform: uppercase }
p { margin: .6rem 0 }
a { color: var(--blue); text-decoration: none }
a:hover { text-decoration: underline }
section { border-top: 1px solid var(--rule); margin-top: 3rem; padding-top: 1.5rem }
bdi { overflow-wrap: anywhere }
code { font: .82em ui-monospace, Menlo, Consolas, monospace }
sup, sub { line-height: 0; font-size: .72em; white-space: nowrap }
math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", math; font-size: 1.06em }
.display { margin: .5rem 0; padding: .4rem 0; text-align: center; font-size: 1.1rem; line-height: 2 }
.display math { math-style: normal }
.display, .scroll { overflow: auto hidden }
.definition { display: inline-block; margin: .3rem .8rem }
.soft, figcaption, summary { color: var(--soft); font-size: .88rem }
.status { font: 600 .85rem var(--sans); white-space: nowrap }
h2 .status { margin-left: .5rem; padding: .1rem .55rem; border: 1px solid; border-radius: 1rem;
  vertical-align: .15rem }
.proved { color: var(--green) }
.refuted, .rejected, .unreadable { color: var(--red) }
.undecided, .conditional { color: var(--amber) }
.notice { border-left: 3px solid var(--amber); padding: .1rem 0 .1rem .8rem; margin: 1rem 0 }
.notice.grave { border-color: var(--red) }
table { width: 100%; border-collapse: collapse; font-size: .92rem }
th, td { padding: .3rem .9rem .3rem 0; text-align: left; vertical-align: baseline;
  border-bottom: 1px solid var(--grid) }
th { border-color: var(--rule) }
tr, figure, li { break-inside: avoid }
.rows table { width: auto; min-width: 16rem; margin: 0 auto 1rem }
figure { margin: 1rem 0; padding: 0 1.2rem 0 3.4rem }
.plot { display: block; overflow: visible }
.key { margin-right: .4rem }
figcaption { font: .78rem/1.6 var(--sans); text-align: center }
figcaption span { display: inline-block; margin: 0 .5rem }
.assumed { columns: 2 20rem; margin: 0; padding: 0; list-style: none; font-size: .84rem }
.assumed li { padding: 0 0 .25rem 1rem; text-indent: -1rem }
.assumed .soft { font-size: inherit }
ol { padding-left: 1.8rem }
ol li { margin: .8rem 0 }
li .scroll { padding: .2rem 0 }
li:target { background: var(--grid) }
summary { cursor: pointer; margin: .4rem 0 }
.shown { display: block; margin: .3rem 1rem; text-align: center }
.cells { font-size: .8rem; white-space: nowrap }
.cells td { padding-block: .05rem }
.cells tr:nth-child(even) td { border-bottom: none }
@media print, (min-width: 601px) {
  section td:first-child { white-space: nowrap }
}
@media screen and (max-width: 600px) {
  html { font-size: 15.5px }
  body { padding-top: 1.5rem }
  .display { font-size: 1rem }
  .wide, #summary tr > :nth-child(4) { display: none }
  th, td { padding-right: .5rem }
}
@media print {
  html { font-size: 10pt; background: none }
  body { padding: 0 }
  section { margin-top: 2rem }
  h2 + p { break-after: avoid }
  a { color: inherit }
  details::details-content { content-visibility: visible }
}
)css";

// In place of page_style, inside a page that is not ours.
constexpr const char* fragment_style = R"css(
.pntcert { max-width: 50rem; padding: .2rem 1rem; background: var(--paper); color: var(--ink);
  font: 15px/1.5 var(--serif) }
.pntcert h2 { font-size: 1.2em; margin: .6em 0 0 }
.pntcert h3 { font: 600 .8em var(--sans); color: var(--soft); margin: 1em 0 .3em }
.pntcert a { color: var(--blue) }
.pntcert code { color: inherit; background: none }
.pntcert table, .pntcert tbody tr { color: inherit; background: none !important; font-size: inherit; margin: 0 }
.pntcert th, .pntcert td { text-align: left }
.pntcert .display { text-align: center; line-height: 2; font-size: 1.1em }
.pntcert .display math { math-style: normal }
.pntcert .display, .pntcert .scroll { overflow: auto hidden }
.pntcert .soft, .pntcert figcaption { color: var(--soft); font-size: .88em }
.pntcert .proved { color: var(--green) }
.pntcert .refuted, .pntcert .rejected, .pntcert .unreadable { color: var(--red) }
.pntcert .undecided, .pntcert .conditional { color: var(--amber) }
.pntcert .notice { border-left: 3px solid var(--amber); padding-left: .8em; margin: .8em 0 }
.pntcert figure { margin: 1em 0; padding: 0 1.2rem 0 3.4rem }
.pntcert figcaption { text-align: center }
.pntcert figcaption span { display: inline-block; margin: 0 .5em }
.pntcert .plot { display: block; overflow: visible; max-width: none }
.pntcert .shown { display: block; text-align: center }
.pntcert .cells { font-size: .8em; white-space: nowrap }
.pntcert .key { margin-right: .4em }
.pntcert .assumed { list-style: none; padding: 0 }
)css";

}  // namespace pntcert::results::report

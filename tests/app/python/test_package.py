"""The installed package, as its users see it."""

import os
import pickle
import random
import re
import signal
import threading
import time
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import pntcert

MANUAL = Path(__file__).parents[3] / "docs" / "python.md"
# Minutes of sieving.
LONG = {"claim": "theta(x) < x", "from_": 2, "to": 10**12, "inputs": "none"}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_examples_of_the_manual_run():
    examples = re.findall(r"^```python\n(.*?)^```", MANUAL.read_text(), re.S | re.M)
    assert len(examples) >= 3
    exec("\n".join(examples), {})


# Rosser and Schoenfeld (1962), Corollary 1: pi(x) > x/log x from 17 on. It fails just below 17.
def test_verdicts_and_their_certificates():
    proved = pntcert.prove("pi(x) >= x/log(x)", 17, out=Path("lower.json"))
    assert (proved.verdict, proved.from_, proved.to) == ("proved", 17, Decimal("inf"))
    assert getattr(proved, "from") == 17
    assert Path(proved.certificate).read_text() == proved.certificate_text
    assert pntcert.audit(proved, "lower.json", proved.certificate_text).valid
    assert pickle.loads(pickle.dumps(proved)) == proved

    widened = pntcert.audit(proved.certificate_text.replace('"17"', '"16"', 1))
    assert not widened.valid
    assert widened.results[0].status == "rejected"

    refuted = pntcert.prove("pi(x) >= x/log(x)", 16, 100)
    assert refuted.verdict == "refuted"
    assert 16.99 < refuted.witness.x < 17
    assert refuted.witness.left.upper == 6 < refuted.witness.right.lower

    undecided = pntcert.prove("theta(x) < x", "exp(100)", inputs="none")
    assert (undecided.verdict, undecided.certificate_text) == ("undecided", None)
    assert (undecided.gaps[0].from_, undecided.gaps[0].from_log_x) == ("exp(100)", 100)


def test_no_result_has_a_truth_value():
    proved = pntcert.prove("theta(x) < x", 2, 10)
    for result in proved, pntcert.audit(proved), pntcert.audit(proved).results[0], pntcert.evaluate("1"):
        with pytest.raises(TypeError, match="no truth value"):
            bool(result)


# E_psi tends to 1 - log(2)/3 just below 3, and pi(x) log(x)/x is 1.255058... at 113. li is from mpmath.
def test_numbers_come_back_exact():
    assert pntcert.bound("psi", 2, 100, digits=4).bound == Decimal("0.769")
    best = pntcert.sharpen("pi(x) < A*x/log(x)", 2, 1000, constant="A", digits=6)
    assert (best.value, best.sharp, best.next_refuted.verdict) == (Decimal("1.25506"), True, "refuted")
    assert pntcert.sharpen("pi(x) >= x/log(x)", to=1000, threshold=True).value == 17
    value = pntcert.evaluate("li(10^6) - pi(10^6)", 12)
    assert (value.lower, value.upper) == (Decimal("129.549159462"), Decimal("129.549159463"))
    rows = pntcert.table("psi", [200, Fraction(201, 2)], digits=3).rows
    assert [row.log_x for row in rows] == [Decimal("100.5"), 200]
    assert all(isinstance(row.bound, Decimal) for row in rows)


def test_extract_gives_a_job(tmp_path: Path) -> None:
    (tmp_path / "a.tex").write_text(r"For $2 \le x \le 100$ we have $\pi(x) < cx$.")
    (tmp_path / "a.toml").write_text(pntcert.extract(tmp_path / "a.tex", let={"c": 1}))
    assert [result.verdict for result in pntcert.certify(tmp_path / "a.toml")] == ["proved"]


def test_definitions_are_put_in_and_echoed() -> None:
    result = pntcert.prove("pi(x) < A*g(x)", 2, 1000, let={"A": Decimal("1.26"), "g(t)": "t/log(t)"})
    assert (result.verdict, result.statement) == ("proved", "pi(x) < 1.26*(x/log(x))")
    assert result.definitions == ("A = 1.26", "g(t) = t/log(t)")
    assert pntcert.evaluate("R^2", let={"R": 3}).lower == 9
    rows = pntcert.sharpen_table("pi(x) < A*x/log(x)^k", [{"k": 1, "from": 2, "to": 1000}], constant="A")
    assert [row.value for row in rows] == [Decimal("1.2551")]


def test_a_float_is_taken_only_if_it_is_whole():
    for value, meant in (1e3, 1000), (1e23, 10**23), (2.0**70, 2**70), (Decimal("2.5E+3"), 2500):
        assert pntcert.evaluate(value, 30).lower == meant
    assert pntcert.prove("theta(x) < x", Fraction(7, 3), 9).from_ == Fraction(7, 3)
    for value in 2.5, float("nan"):
        with pytest.raises(pntcert.InputError, match="float"):
            pntcert.prove("theta(x) < x", value, 10)
    with pytest.raises(TypeError):
        pntcert.evaluate(True)


def test_bad_input_raises_with_the_message_of_the_command():
    Path("torn.json").write_text("{")
    for call, message in [
        (lambda: pntcert.prove("pi(x) <= sqr(x)", 2), "sqr"),
        (lambda: pntcert.prove("pi(x) <= x\0/9", 2), "zero byte"),
        (lambda: pntcert.prove("pi(x) <= x", 2, inputs="zeroes"), "did you mean"),
        (lambda: pntcert.prove("pi(x) <= x", 2, sieve_limit=10**20), "--sieve-limit"),
        (lambda: pntcert.sharpen("pi(x) <= x"), "exactly one of"),
        (lambda: pntcert.audit("torn.json"), "JSON"),
    ]:
        with pytest.raises(pntcert.InputError, match=message):
            call()


def test_a_job_gives_a_result_for_each_claim_and_row():
    Path("job.toml").write_text(
        'format = 1\n[[claim]]\nid = "a"\nstatement = "psi(x) < x"\nfrom = 2\nto = 100\n'
        '[[claim]]\nid = "t"\nstatement = "E_psi(x) <= eps"\ntable = "t.csv"\n'
    )
    Path("t.csv").write_text("log_x,eps\n100,1e-5\n200,1e-6\n")
    job = pntcert.certify("job.toml")
    assert [(one.id, one.verdict) for one in job] == [
        ("a", "refuted"),
        ("t-row1", "proved"),
        ("t-row2", "proved"),
    ]
    assert [one.verdict for one in pntcert.audit(job)] == ["refuted", "proved"]


def test_standing_and_errata():
    old = pntcert.bound("psi", "exp(100)", inputs="zeros")
    assert "buthe-smoothing" in [erratum.id for erratum in old.errata]
    assert pntcert.audit(old).valid
    assert pntcert.audit(old, require="refereed").results[0].status == "conditional"


def test_a_notebook_shows_mathematics_assumptions_and_a_plot():
    result = pntcert.prove("E_psi(x) <= 0.001", 10**10)
    html = result._repr_html_()
    assert all(part in html for part in ("<math>", "<svg", *result.assumes))
    assert ":root" not in html
    assert r"E_{\psi}(x) \le 0.001" in result.latex()
    assert "neither proved nor refuted" in pntcert.prove("theta(x) < x", 1e30, inputs="none")._repr_html_()


def test_a_proof_is_explained_and_its_facts_can_be_passed_back():
    result = pntcert.prove("E_psi(x) <= 0.001", 10**10, 10**19)
    proof = pntcert.explain(result)
    assert "Büthe" in str(proof)
    assert str(proof) == str(result.explain())
    assert "\\begin{theorem}" in proof.latex()
    assert "@misc{pntcert," in result.bibtex()
    assert "<details open" in proof._repr_html_()
    last = proof.facts[-1]
    assert pntcert.prove(last.statement, last.from_, last.to).verdict == "proved"
    with pytest.raises(pntcert.InputError, match="rejected"):
        pntcert.explain(result.certificate_text.replace("0.001", "1e-9"))


def test_ctrl_c_stops_a_long_call_and_other_threads_run_meanwhile():
    heard = threading.Event()

    def interrupt():
        if heard.wait(60):
            os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        pntcert.prove(**LONG, progress=lambda stage, fraction: fraction < 1 and heard.set())
    assert "pntcert" not in [thread.name for thread in threading.enumerate()]
    assert pntcert.prove("theta(x) < x", 2, 100).verdict == "proved"


def test_a_long_call_draws_its_progress(monkeypatch):
    class Terminal:
        start = time.monotonic()

        def isatty(self):
            return True

        def flush(self):
            pass

        def write(self, text):
            if "% of a walk over the primes" in text or time.monotonic() > self.start + 60:
                raise EOFError(text)

    monkeypatch.setattr("sys.stderr", Terminal())
    with pytest.raises(EOFError, match="% of a walk"):
        pntcert.prove(**LONG)


def test_sympy_relations():
    sympy = pytest.importorskip("sympy")
    x, A = sympy.symbols("x A")
    theta = sympy.Function("theta")
    assert pntcert.prove(sympy.primepi(x) >= x / sympy.log(x), 17, 100).statement == "pi(x) >= x/log(x)"
    assert pntcert.prove(abs(theta(x) - x) < 2 * sympy.sqrt(x), 1427, 2000).verdict == "proved"
    best = pntcert.sharpen(sympy.primepi(x) < A * x / sympy.log(x), 2, sympy.exp(7), constant=A, digits=6)
    assert best.value == Decimal("1.25506")
    # Each of these prints as something that means another thing, or is not exact.
    for side in (
        sympy.Symbol("x + 1"),
        sympy.Symbol("e"),
        sympy.Function("log")(x),
        1.25 * x,
        sympy.digamma(x),
    ):
        with pytest.raises(pntcert.InputError):
            pntcert.prove(theta(x) < side, 2, 10)
    with pytest.raises(TypeError, match="already evaluated"):
        pntcert.prove(sympy.pi < 4, 2)


def test_random_sympy_constants_keep_their_value():
    sympy = pytest.importorskip("sympy")
    draw = random.Random(16)

    def positive(depth):
        if depth == 0:
            number = sympy.Rational(draw.randint(1, 30), draw.choice([1, 1, 2, 3, 20, 125]))
            return draw.choice([number, number, sympy.pi, sympy.E, sympy.log(3), sympy.EulerGamma])
        a, b = positive(depth - 1), positive(depth - 1)
        exponent = draw.choice([-2, -1, 3, sympy.Rational(-1, 2), sympy.Rational(2, 5), -sympy.pi])
        return draw.choice([a + b, a * b, a / b, a**exponent, (a - 2 * b) ** 2 + 1, sympy.exp(-1 / (1 + a))])

    for _ in range(100):
        value = positive(2) - positive(2) * positive(1)
        ends = pntcert.evaluate(value, 20)
        assert abs(sympy.Rational(str(ends.lower)) - value.evalf(40)) <= 1e-18 * abs(value.evalf()), value


def test_sage_relations():
    sage = pytest.importorskip("sage.all")
    x, A = sage.SR.var("x"), sage.SR.var("A")
    claim = sage.prime_pi(x) >= x / sage.log(x)
    assert pntcert.prove(claim, sage.Integer(17), sage.oo).statement == "pi(x) >= x/log(x)"
    theta = sage.function("theta")
    assert pntcert.prove(abs(theta(x) - x) < 2 * sage.sqrt(x), 1427, sage.RR(2000)).verdict == "proved"
    best = pntcert.sharpen(sage.prime_pi(x) < A * x / sage.log(x), sage.QQ(5) / 2, sage.exp(7), constant=A)
    assert best.value == Decimal("1.2551")
    value = sage.li(sage.e**3) - sage.Li(sage.pi) / 3 + sage.euler_gamma ** (-sage.QQ(2) / 3)
    assert abs(pntcert.evaluate(value).lower - Decimal("10.961420910441978188")) < 1e-15  # from mpmath
    # Sage's psi is the digamma function.
    for side in sage.psi(x), sage.RR(1.25) * x, sage.I * x:
        with pytest.raises((pntcert.InputError, TypeError)):
            pntcert.prove(theta(x) < side, 2, 10)

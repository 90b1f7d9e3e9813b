#!/usr/bin/env python3
"""Checks zerodim's exact algebra against Singular (Debian's singular-ui and singular-modules).

    scripts/compare_algebra.py build/zerodim FILE_OR_FOLDER... [--mod P] [--prove]
    scripts/compare_algebra.py build/zerodim --random 200 [--mod P] [--f5]

Singular reads the equations through this script, not through zerodim. So a file needs a `variables` line,
one equation a line, explicit products and rational coefficients; other files are reported as skipped.
"""

import argparse
import ast
import copy
import json
import random
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any, Iterator

ORDERS = {"grevlex": "dp", "grlex": "Dp", "lex": "lp"}
OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}
TOKEN = re.compile(r"[A-Za-z_]\w*|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
NAME_OR_COEFFICIENT = re.compile(r"[A-Za-z_]\w*|(?<![\d^])\d+")

PRELUDE = """
LIB "primdec.lib";
option(redSB);
proc same(ideal a, ideal b) {
  a = std(a); b = std(b);
  return(size(reduce(a, b)) == 0 && size(reduce(b, a)) == 0);
}
proc identical(ideal ours, ideal theirs) {
  theirs = sort(simplify(theirs, 3))[1];
  if (ncols(ours) != ncols(theirs)) { return(0); }
  return(matrix(ours) == matrix(theirs));
}
proc isPrime(ideal P) {
  def R = basering;
  list description = ringlist(R); description[3][1][1] = "lp";
  def L = ring(description); setring L;
  ideal H = fglm(R, P);
  if (deg(H[1]) < vdim(std(H))) { return(size(minAssChar(H)) == 1 && same(H, radical(H))); }
  list factors = factorize(H[1], 2);
  return(size(factors[1]) == 1 && factors[2][1] == 1);
}
proc hasRadical(ideal Q, ideal P) {
  ideal powers = reduce(P, Q);
  for (int k = 1; k < vdim(Q) div vdim(P); k = 2 * k) {
    for (int j = 1; j <= ncols(powers); j++) { powers[j] = reduce(powers[j]^2, Q); }
  }
  return(size(powers) == 0 && size(reduce(Q, P)) == 0);
}
proc check(int holds, string what) { if (!holds) { print("differs: " + what); } }
"""


class Unsupported(Exception):
    """The file is beyond this script's reader."""


class Problem:
    """One system, as zerodim and Singular each take it."""

    def __init__(self, text: str, options: argparse.Namespace) -> None:
        self.text = text
        self.options = options
        lines = [line for line in (raw.split("#")[0].strip() for raw in text.splitlines()) if line]
        if not lines or not lines[0].startswith("variables "):
            raise Unsupported("no variables line")
        self.names = lines[0].replace(",", " ").split()[1:]
        self.equations = ",\n".join(self.equation(line) for line in lines[1:]) or "0"

    def equation(self, line: str) -> str:
        """Fully parenthesised, so that Singular's own precedence and integer division play no part."""
        atoms: list[str] = []

        def atom(match: re.Match[str]) -> str:
            atoms.append(match.group())
            return f" a[{len(atoms) - 1}] "

        def emit(node: ast.AST) -> str:
            if isinstance(node, ast.Subscript):
                return self.atom(atoms[ast.literal_eval(node.slice)])
            if isinstance(node, ast.UnaryOp):
                return f"({'-' if isinstance(node.op, ast.USub) else ''}{emit(node.operand)})"
            if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Pow):
                if isinstance(node.right, ast.Subscript):
                    return f"({emit(node.left)}^{atoms[ast.literal_eval(node.right.slice)]})"
            elif isinstance(node, ast.BinOp) and type(node.op) in OPERATORS:
                left = emit(node.left)
                # Singular's parser cannot nest as deep as a long sum or product would.
                if isinstance(node.left, ast.BinOp) and isinstance(node.left.op, (type(node.op), ast.Mult)):
                    left = left[1:-1]
                return f"({left}{OPERATORS[type(node.op)]}{emit(node.right)})"
            raise Unsupported(f"cannot read: {line[:60]}")

        source = "(" + TOKEN.sub(atom, line).replace("^", "**").replace("=", ") - (") + ")"
        try:
            return emit(ast.parse(source, mode="eval").body)
        except SyntaxError as error:
            raise Unsupported(f"cannot read: {line[:60]}") from error

    def atom(self, token: str) -> str:
        if token in self.names:
            return f"var({self.names.index(token) + 1})"
        if token[0].isalpha():
            raise Unsupported(f"{token} is not a variable")
        value = Fraction(token)
        if self.options.mod and value.denominator % self.options.mod == 0:
            raise Unsupported("the modulus divides a denominator")
        return f"(poly({value.numerator})/number({value.denominator}))"

    def ideal(self, polynomials: list[str]) -> str:
        """Of polynomials that zerodim printed."""
        def atom(match: re.Match[str]) -> str:
            return self.atom(match.group()) if match.group() in self.names else f"number({match.group()})"

        return f"ideal({', '.join(NAME_OR_COEFFICIENT.sub(atom, f) for f in polynomials) or 0})"

    def run(self, command: list[str], text: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(command, input=text, capture_output=True, text=True, check=False,
                              timeout=self.options.timeout)

    def zerodim(self, command: str, *arguments: str) -> Any:
        flags = ["--mod", str(self.options.mod)] if self.options.mod else []
        flags += ["--prove"] if self.options.prove else []
        run = self.run([self.options.zerodim, command, "-", *arguments, "--json", *flags], self.text)
        if run.returncode != 0:
            raise RuntimeError(f"zerodim {command} exits with {run.returncode}: {run.stderr.strip()}")
        answer = json.loads(run.stdout)
        if self.options.prove and answer["completeness"] != "proved":
            raise RuntimeError(f"zerodim {command} proves nothing")
        return answer

    def ring(self, name: str, order: str) -> str:
        return f"ring {name} = {self.options.mod}, (v(1..{len(self.names)})), {order};"

    def basis_checks(self, dimension: int) -> Iterator[str]:
        algorithm = "f5" if self.options.f5 else "f4"
        for name, order in ORDERS.items():
            ours = self.ideal(self.zerodim("basis", "--order", name, "--algorithm", algorithm)["basis"])
            theirs = "fglm(R, G)" if dimension == 0 else "groebner(fetch(R, G))"
            yield self.ring(f"R{name}", order) + f'check(identical({ours}, {theirs}), "{name} basis");'
        yield "setring R;"

    def decomposition_checks(self) -> Iterator[str]:
        answer = self.zerodim("decompose")
        yield "ideal all = 1; ideal S = 1; ideal P; ideal Q;"
        for part in answer["components"]:
            degree, multiplicity = part["degree"], part["multiplicity"]
            yield f'P = std({self.ideal(part["prime"])}); Q = std({self.ideal(part["primary"])});'
            yield f'check(vdim(P) == {degree} && isPrime(P), "prime");'
            yield f'check(vdim(Q) == {degree * multiplicity} && hasRadical(Q, P), "primary component");'
            yield "all = std(intersect(all, Q)); S = std(intersect(S, P));"
        yield 'check(same(all, G), "intersection of the components");'
        yield f'check(same(S, {self.ideal(answer["radical"])}), "radical");'
        yield f'check(vdim(S) == {sum(part["degree"] for part in answer["components"])}, "distinct primes");'

    def shape_checks(self) -> Iterator[str]:
        answer = self.zerodim("shape")
        if answer["shape"]:
            wider = copy.copy(self)
            wider.names = answer["variables"] + [answer["parameter"]]
            definition = wider.ideal([f'{answer["parameter"]} - ({answer["form"]})'])
            yield wider.ring("W", "dp") + f"ideal J = std(fetch(R, G) + {definition});"
            yield wider.ring("T", "lp") + f'ideal H = {wider.ideal(answer["basis"])};'
            yield 'check(identical(H, fglm(W, J)) && deg(H[1]) == vdim(std(lead(H))), "shape form");'
            return
        yield "all = 1; int roots = 0;"
        for polynomials in answer["triangular_sets"]:
            yield f'check({len(polynomials)} == nvars(R), "triangular form");'
            yield f"P = std({self.ideal(polynomials)}); roots = roots + vdim(P);"
            yield "all = std(intersect(all, P));"
        yield 'check(same(all, S) && roots == vdim(S), "triangular sets");'

    def differences(self) -> str:
        analysis = self.zerodim("analyze")
        dimension = analysis["dimension"]
        script = [PRELUDE, self.ring("R", "dp"), f"ideal G = std(ideal({self.equations}));",
                  f'check(dim(G) == {dimension}, "dimension");', *self.basis_checks(dimension)]
        if dimension >= 0:
            script.append(f'check(mult(G) == {analysis["degree"]}, "degree of the ideal");')
        if dimension == 0:
            script += [*self.decomposition_checks(), *self.shape_checks()]
        run = self.run(["Singular", "-q", "--no-rc"], "\n".join(script) + '\nprint("done"); quit;\n')
        lines = [line for line in run.stdout.splitlines() if not line.startswith("//")]
        return "" if lines == ["done"] else "; ".join(lines)[:500] or "Singular gave no answer"


def random_system(generator: random.Random) -> str:
    """Products of small factors, so that multiple roots, shared coordinates and curves are common."""
    draw = generator.randint
    names = ["x", "y", "z"][:draw(1, 3)]

    def factor() -> str:
        terms = ("*".join([str(draw(-2, 3)), *generator.choices(names, k=draw(0, 2))])
                 for _ in range(draw(1, 3)))
        return f"({generator.choice(names)} + {' + '.join(terms)})^{generator.choice([1, 1, 1, 2])}"

    count = max(1, len(names) + generator.choice([-1, 0, 0, 0, 0, 1]))
    equations = ("*".join(factor() for _ in range(draw(1, 5 - len(names)))) for _ in range(count))
    return f"variables {', '.join(names)}\n" + "\n".join(equations) + "\n"


def systems(options: argparse.Namespace) -> Iterator[tuple[str, str]]:
    for path in options.paths:
        for file in sorted(path.glob("*.txt")) if path.is_dir() else [path]:
            yield file.stem, file.read_text(encoding="utf-8")
    generator = random.Random(options.seed)
    for _ in range(options.random):
        text = random_system(generator)
        yield text.strip().replace("\n", "; "), text


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("zerodim")
    parser.add_argument("paths", nargs="*", type=Path)
    parser.add_argument("--random", type=int, default=0, help="also try this many random systems")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--mod", type=int, default=0, help="work modulo this prime")
    parser.add_argument("--prove", action="store_true", help="insist on proved results")
    parser.add_argument("--f5", action="store_true", help="compute the bases by matrix-F5")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for each process")
    options = parser.parse_intermixed_args()
    tally = {"agree": 0, "skipped": 0, "failed": 0}
    for name, text in systems(options):
        try:
            detail = Problem(text, options).differences()
            outcome = "failed" if detail else "agree"
        except Unsupported as error:
            outcome, detail = "skipped", str(error)
        except (RuntimeError, subprocess.SubprocessError) as error:
            outcome, detail = "failed", str(error)
        tally[outcome] += 1
        if detail:
            print(f"{outcome}: {name}: {detail}", flush=True)
    print(", ".join(f"{count} {outcome}" for outcome, count in tally.items()))
    return 1 if tally["failed"] or not tally["agree"] else 0


if __name__ == "__main__":
    sys.exit(main())

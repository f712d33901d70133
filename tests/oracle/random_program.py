"""Writes random Java programs that end, and that do in a few lines what makes flow analysis hard.

All their variables have one type, so anything can be stored anywhere. Loads favour the locations that were just stored
to, which is where a strong update has something to remove. Branches follow `harness.Dice`, which jpta cannot predict.
Each statement has a line of its own, so that a selector can name each assignment.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass, field, replace

STATIC_METHODS = 6
DEEPEST_BLOCK = 3

TEMPLATE = """\
package {package};

import harness.Dice;
import java.util.*;

public class P {{
  static class N {{
    N f, g;
    N[] array;
    N() {{}}
    N(N a, N b) {{
      f = a;
      g = b;
    }}
    N(N a) {{
      this(a, a);
{constructor}
    }}
    static N make() {{
      N made = new N();
      made.f = made;
      made.g = made;
      return made;
    }}
    N[] slots() {{
      if (array == null) array = new N[] {{this, f}};
      return array;
    }}
    N getF() {{ return f; }}
    void setF(N a) {{ f = a; }}
    N swapG(N a) {{
      N old = g;
      g = a;
      return old;
    }}
    N visit(N a) {{
{visit}
    }}
  }}
  static class M extends N {{
    M(N a) {{ super(a, a); }}
    void setF(N a) {{ {other_setter} }}
    N visit(N a) {{
{other_visit}
    }}
  }}
  static class Oops extends RuntimeException {{
    N load;
    Oops(N a) {{ load = a; }}
  }}
  interface Op {{
    N apply(N a);
  }}
  static class Late {{
    static N s = N.make();
    static {{
{initializer}
    }}
  }}
  static N s0 = N.make(), s1 = new N(s0, s0);
  static N[] table = {{s0, s1}};
  static Op op = N::getF;
  static List<N> list = new ArrayList<>();
  static Map<Integer, N> map = new HashMap<>();
{methods}
  static N run(N a, N b) {{
{run}
  }}
  public static void main(String[] arguments) {{
    for (int round = 0; round < 8; round++) {{
      Dice.refuel();
      try {{
        N a = new N(s0, N.make());
        N b = Dice.flip() ? a : new N(a, a);
        N outlives = run(a, b);
      }} catch (RuntimeException | LinkageError e) {{
        s0 = N.make();
      }}
    }}
  }}
}}
"""


@dataclass(frozen=True)
class Scope:
    rank: int  # it may call the static methods below this freely, and any other while there is fuel
    readable: list[str]
    assignable: list[str]
    uses_jdk: bool  # most bodies do not, because such a call ends all strong updates
    depth: int = 0
    returns: bool = True
    starts_threads: bool = False  # a thread started by a class initializer would wait for it for ever
    stored: list[str] = field(default_factory=list)

    def inner(self) -> "Scope":
        return replace(self, depth=self.depth + 1, readable=list(self.readable), assignable=list(self.assignable))


Lines = list[str]


class Writer:
    def __init__(self, seed: int, has_threads: bool) -> None:
        self.random = random.Random(seed)
        self.has_threads = has_threads
        self.names = 0

    def program(self, package: str) -> str:
        methods = [f"  static N m{rank}(N a, N b) {{\n{self.body(rank, ['a', 'b'], 2 + rank // 2)}\n  }}"
                   for rank in range(STATIC_METHODS)]
        return TEMPLATE.format(
            package=package, methods="\n".join(methods),
            constructor=self.body(0, ["this", "a"], 1, returns=False),
            initializer=self.body(1, ["s"], 2, returns=False),
            visit=self.body(0, ["this", "a"], 2), other_visit=self.body(0, ["this", "a"], 2),
            other_setter=self.random.choice(["f = a;", "g = a;", "a.f = this;", "s1 = f; f = a;"]),
            run=self.body(STATIC_METHODS, ["a", "b"], 10))

    def body(self, rank: int, given: list[str], length: int, returns: bool = True) -> str:
        scope = Scope(rank, list(given), [], self.chance(0.1 * rank), returns=returns,
                      starts_threads=self.has_threads and rank == STATIC_METHODS)
        lines = self.declare(scope, self.allocation(scope)) + self.statements(scope, length)
        lines += [f"return {self.value(scope)};"] if returns else []
        return "\n".join("      " + line for line in lines)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def name(self, prefix: str) -> str:
        self.names += 1
        return f"{prefix}{self.names}"

    # Expressions

    def variable(self, scope: Scope) -> str:
        return self.random.choice(scope.readable[-4:] if self.chance(0.5) else scope.readable)

    def location(self, scope: Scope) -> str:
        known = [each for each in scope.stored[-3:] if each.split(".")[0] in [*scope.readable, "P"]]
        if known and self.chance(0.6):
            return self.random.choice(known)
        base, one, other = self.variable(scope), self.random.choice("ffg"), self.random.choice("fg")
        index = self.random.randrange(2)
        choices = {f"{base}.{one}": 24, f"{base}.{one}.{other}": 5, f"P.s{index}": 4, f"P.s{index}.{one}": 1,
                   f"{base}.slots()[{index}]": 1, f"P.table[{index}]": 1, "Late.s": 1}
        return self.random.choices(list(choices), list(choices.values()))[0]

    def allocation(self, scope: Scope) -> str:
        a, b = self.variable(scope), self.variable(scope)
        choices = {f"new N({a}, {b})": 12, "N.make()": 3, f"new M({a})": 2, "new N()": 1,
                   f"(Dice.fuel() ? new N({a}) : {b})": 1}
        return self.random.choices(list(choices), list(choices.values()))[0]

    def call(self, scope: Scope) -> str:
        a, b = self.variable(scope), self.variable(scope)
        if scope.rank > 0 and self.chance(0.6):
            return self.random.choice([f"m{self.random.randrange(scope.rank)}({a}, {b})"] * 4 + [f"{a}.visit({b})"])
        if self.chance(0.15):
            return f"Dice.fuel() ? m{min(scope.rank, STATIC_METHODS - 1)}({b}, {a}) : {a}"
        return self.random.choice([f"{a}.getF()", f"{a}.swapG({b})"])

    def value(self, scope: Scope) -> str:
        if self.chance(0.02):
            return "null"
        return self.random.choices([self.variable, self.allocation, self.location, self.call], [4, 5, 2, 1])[0](scope)

    # Statements

    def statements(self, scope: Scope, count: int) -> Lines:
        kinds: dict[Callable[[Scope], Lines], float] = {
            self.store: 6, self.load: 5, self.store_and_load: 8, self.assign: 2, self.invoke: 4, self.throw: 0.7,
            self.copy_array: 0.3}
        if scope.depth < DEEPEST_BLOCK:
            kinds |= {self.branch: 2, self.loop: 1.5, self.attempt: 1.5}
            kinds |= {self.container: 2, self.callback: 2} if scope.uses_jdk else {}
            kinds |= {self.thread: 3} if scope.starts_threads else {}
        return [line for kind in self.random.choices(list(kinds), list(kinds.values()), k=count)
                for line in kind(scope)]

    def block(self, scope: Scope) -> Lines:
        return ["  " + line for line in self.statements(scope.inner(), self.random.randint(1, 3))]

    def declare(self, scope: Scope, value: str) -> Lines:
        name = self.name("v")
        scope.readable.append(name)
        scope.assignable.append(name)
        return [f"N {name} = {value};"]

    def store(self, scope: Scope) -> Lines:
        scope.stored.append(location := self.location(scope))
        return [f"{location} = {'null' if self.chance(0.12) else self.value(scope)};"]

    def load(self, scope: Scope) -> Lines:
        return self.declare(scope, self.location(scope)) + self.mend_null(scope.readable[-1])

    def mend_null(self, name: str) -> Lines:
        """Usually finds out whether the variable is null, so that a run meets many nulls and still gets far."""
        mend = f"  {name} = N.make();"
        dereference = [f"try {{ {name}.getF(); }} catch (NullPointerException {self.name('e')}) {{", mend, "}"]
        choices: list[Lines] = [dereference, [f"if ({name} == null)", mend],
                                [f"if (!({name} instanceof N))", mend], []]
        return self.random.choices(choices, [5, 1, 1, 3])[0]

    def store_and_load(self, scope: Scope) -> Lines:
        """With something between the two that may or may not disturb the location."""
        store = self.store(scope)
        location = scope.stored[-1]
        between = self.statements(scope, self.random.randrange(2))
        return store + between + self.declare(scope, location) + self.mend_null(scope.readable[-1])

    def assign(self, scope: Scope) -> Lines:
        value = self.value(scope)
        if scope.assignable and self.chance(0.7):
            return [f"{self.random.choice(scope.assignable)} = {value};"]
        return self.declare(scope, value)

    def invoke(self, scope: Scope) -> Lines:
        if self.chance(0.7):
            return self.declare(scope, self.call(scope)) + self.mend_null(scope.readable[-1])
        scope.stored.append(f"{(base := self.variable(scope))}.f")
        return [f"{base}.setF({self.value(scope)});"]

    def throw(self, scope: Scope) -> Lines:
        leave = "return" if scope.returns and self.chance(0.4) else "throw new Oops"
        return [f"if (Dice.rarely()) {leave}({self.variable(scope)});"]

    def copy_array(self, scope: Scope) -> Lines:
        source, target = (self.random.choice(["table", f"{self.variable(scope)}.slots()"]) for _ in range(2))
        holder = self.random.choice(["table", f"{self.variable(scope)}.array"])
        return [self.random.choice([f"System.arraycopy({source}, 0, {target}, 1, 1);", f"{holder} = {source}.clone();",
                                    f"{holder} = {source};"])]

    def branch(self, scope: Scope) -> Lines:
        a, b = self.variable(scope), self.variable(scope)
        test = self.random.choice(["Dice.flip()"] * 4 + [f"{a} == {b}", f"{a}.f != null", f"{a} instanceof M"])
        otherwise = ["} else {", *self.block(scope)] if self.chance(0.5) else []
        return [f"if ({test}) {{", *self.block(scope), *otherwise, "}"]

    def loop(self, scope: Scope) -> Lines:
        jump = [f"  if (Dice.flip()) {self.random.choice(['break', 'continue'])};"] if self.chance(0.3) else []
        body = self.block(scope) + jump + self.block(scope)
        if self.chance(0.3):
            return ["do {", *body, "} while (Dice.flip() && Dice.fuel());"]
        i = self.name("i")
        return [f"for (int {i} = Dice.flip() ? 0 : 2; {i} < 3; {i}++) {{", *body, "}"]

    def attempt(self, scope: Scope) -> Lines:
        lines = ["try {", *self.block(scope), *self.invoke(scope.inner()), *self.throw(scope), *self.block(scope)]
        if self.chance(0.3):
            return lines + ["} finally {", *self.block(scope), "}"]
        handler, caught = scope.inner(), self.name("e")
        if self.chance(0.5):
            return lines + [f"}} catch (RuntimeException {caught}) {{", *self.block(scope), "}"]
        return lines + [f"}} catch (Oops {caught}) {{", *self.declare(handler, f"{caught}.load"), *self.block(handler),
                        "}"]

    def container(self, scope: Scope) -> Lines:
        a, b, own = self.variable(scope), self.variable(scope), self.name("c")
        return self.random.choice([
            [f"list.add({a});"], [f"map.put(1, {a});"], [f"List<N> {own} = new ArrayList<>();", f"{own}.add({a});"],
        ]) + self.declare(scope, self.random.choice([
            f"map.getOrDefault(1, {b})", f"list.isEmpty() ? {b} : list.remove(0)", f"Arrays.asList({a}, {b}).get(1)",
            f"Optional.ofNullable({a}).orElse({b})", f"Objects.requireNonNull({a})"]))

    def closure(self, scope: Scope, parameters: list[str], returns: bool) -> tuple[Lines, Lines]:
        """The declarations of what a lambda captures, and its body."""
        captured = [self.name("k"), self.name("k")]
        inner = Scope(min(scope.rank, 2), captured + parameters, [], False, scope.depth + 1, returns)
        body = self.statements(inner, 3) + ([f"return {self.value(inner)};"] if returns else [])
        return [f"N {name} = {self.variable(scope)};" for name in captured], ["  " + line for line in body]

    def callback(self, scope: Scope) -> Lines:
        parameter, own, argument = self.name("p"), self.name("o"), self.variable(scope)
        if self.chance(0.3):
            captures, body = self.closure(scope, [parameter], returns=False)
            return [*captures, f"Arrays.asList({argument}, s0).forEach({parameter} -> {{", *body, "});"]
        captures, body = self.closure(scope, [parameter], returns=True)
        lines = [*captures, f"Op {own} = {parameter} -> {{", *body, "};"]
        lines += [f"op = {own};"] if self.chance(0.3) else []
        return lines + self.declare(scope, self.random.choice([
            f"{own}.apply({argument})", f"Dice.fuel() ? op.apply({argument}) : {argument}",
            f"Optional.ofNullable({argument}).map({own}::apply).orElse(s0)"]))

    def thread(self, scope: Scope) -> Lines:
        """The thread runs between a store and a load of its starter, which makes no call into the JDK there."""
        captures, body = self.closure(scope, [], returns=False)
        shared, thread = captures[0].split()[1], self.name("t")
        inner = replace(scope.inner(), starts_threads=False, uses_jdk=False)
        location = self.random.choice([f"{shared}.f", f"{shared}.g.f", "P.s0"])
        write = f"  {location} = {self.random.choice(['null', f'new N({shared}, {shared})'])};"
        return [*captures, f"Thread {thread} = new Thread(() -> {{", "  Dice.awaitTurn();", "  try {", write, *body,
                "  } catch (RuntimeException | LinkageError dropped) {", "  } finally {", "  Dice.endTurn();", "  }",
                "});", f"{thread}.start();", "try {", f"  {location} = {self.allocation(inner)};", *self.block(inner),
                "  Dice.giveTurn();", *self.declare(inner, location), *self.block(inner),
                "} finally {", f"  Dice.join({thread});", "}"]


def random_program(seed: int, package: str, has_threads: bool) -> str:
    """The source of the class `P`, which has a `main`."""
    return Writer(seed, has_threads).program(package)

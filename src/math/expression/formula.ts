/**
 * Formulas as they stand in a paper:
 *
 *     y = gamma x^2        # a line may name its value
 *     1 - exp(-y) / (1 + y)
 *
 * The last line is the result. Factors side by side multiply, from left to right as with `/`. A
 * line that starts with + - * or / continues the one above.
 */
import { constant, type Expression, FUNCTION_NAMES, type Graph, times } from "./graph";

type Operation = (...operands: Expression[]) => Expression;

/** A list of numbers is the polynomial with those coefficients, the constant first. */
export type Names = Readonly<Record<string, number | Expression | Operation | readonly number[]>>;

export type Formula = (text: string, names?: Names) => Expression;

const NUMBER = /^\d/;
const STARTS_FACTOR = /^[\w(]/;

const tokensOf = (text: string): string[] =>
  text
    .replace(/#.*/g, "")
    .trim()
    .replace(/\s+(?=[-+*/])/g, " ")
    .replace(/\s*\n\s*/g, ";")
    .match(/\d+\.?\d*(e-?\d+)?|\w+|\S/g) ?? [];

const builtIns = (graph: Graph): Names => ({
  ...Object.fromEntries(
    FUNCTION_NAMES.map((name) => [name, (x: Expression) => graph.apply(name, x)]),
  ),
  pi: Math.PI,
  sqrt: (x) => graph.power(x, 1 / 2),
  max: (x, y) => graph.ifPositive(graph.subtract(x, y), x, y),
  atLeast: (x, bound) => graph.atLeast(x, bound),
  ifLess: (x, y, then, otherwise) => graph.ifPositive(graph.subtract(y, x), then, otherwise),
});

/** Recursive descent, which builds the graph as it reads. */
function read(graph: Graph, text: string, given: Names): Expression {
  const tokens = tokensOf(text);
  const names = { ...given };
  let at = 0;
  const fail = (problem: string) => new Error(`${problem} in the formula ${text}`);
  const take = (token: string) => tokens[at] === token && ++at > 0;
  function expect(token: string): void {
    if (!take(token)) throw fail(`Expected ${token}`);
  }

  function sum(): Expression {
    let value = take("-") ? times(-1, product()) : product();
    for (;;) {
      if (take("+")) value = graph.add(value, product());
      else if (take("-")) value = graph.subtract(value, product());
      else return value;
    }
  }

  function product(): Expression {
    let value = power();
    for (;;) {
      if (take("/")) value = graph.divide(value, power());
      else if (take("*") || STARTS_FACTOR.test(tokens[at] ?? "")) {
        value = graph.multiply(value, power());
      } else return value;
    }
  }

  function power(): Expression {
    const base = factor();
    if (!take("^")) return base;
    const exponent = factor();
    if (exponent.node.kind !== "one") throw fail("An exponent is not constant");
    return graph.power(base, exponent.scale);
  }

  function bracket(): Expression[] {
    expect("(");
    const values = [sum()];
    while (take(",")) values.push(sum());
    expect(")");
    return values;
  }

  function factor(): Expression {
    if (tokens[at] === "(") return bracket()[0];
    const token = tokens[at++];
    if (NUMBER.test(token)) return constant(Number(token));
    if (!Object.hasOwn(names, token)) throw fail(`Unknown ${token}`);
    const meaning = names[token];
    if (typeof meaning === "number") return constant(meaning);
    if (typeof meaning === "function") return meaning(...bracket());
    if ("node" in meaning) return meaning;
    const [x] = bracket();
    return meaning.map(constant).reduceRight((rest, c) => graph.add(c, graph.multiply(x, rest)));
  }

  for (;;) {
    const name = tokens[at + 1] === "=" ? tokens[at] : undefined;
    if (name) at += 2;
    const value = sum();
    if (at === tokens.length) return value;
    if (!name) throw fail(`Unexpected ${tokens[at]}`);
    names[name] = value;
    expect(";");
  }
}

/** A reader of formulas into this graph. Besides the built-in names, all of them know `common`. */
export function formulaReader(graph: Graph, common: Names = {}): Formula {
  const known = { ...builtIns(graph), ...common };
  return (text, names) => read(graph, text, { ...known, ...names });
}

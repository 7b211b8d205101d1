/** Symbolic differentiation. Each node is differentiated once by each variable. */
import { constant, type Expression, type Graph, type Node, times, whole } from "./graph";

const [ZERO, ONE] = [constant(0), constant(1)];

/** The operands whose changes a node follows. */
const varying = ({ kind, operands }: Node): readonly Node[] =>
  kind === "atLeast" ? [operands[0]] : operands;

export class Derivatives {
  private readonly known = new Map<Node, Map<Node, Expression>>();
  private readonly sources = new Map<Node, Node | undefined>();

  constructor(private readonly graph: Graph) {}

  /** ∂x/∂variable. The variable is an input, or any node through which alone x is to vary. */
  of(x: Expression, variable: Expression): Expression {
    return times(x.scale / variable.scale, this.ofNode(x.node, variable.node));
  }

  /** x, then its derivatives up to `order`: those by i, by i ≤ j, by i ≤ j ≤ k, with i slowest. */
  upTo(order: number, x: Expression, variables: readonly Expression[]): Expression[] {
    const all = [x];
    let level = [{ value: x, last: 0 }];
    for (let n = 0; n < order; n++) {
      level = level.flatMap(({ value, last }) =>
        variables.slice(last).map((by, i) => ({ value: this.of(value, by), last: last + i })),
      );
      all.push(...level.map(({ value }) => value));
    }
    return all;
  }

  private ofNode(node: Node, by: Node): Expression {
    if (node === by) return ONE;
    let known = this.known.get(by);
    if (!known) this.known.set(by, (known = new Map<Node, Expression>()));
    let derivative = known.get(node);
    if (!derivative) {
      // For f(u(x, y)), f′ is found once and serves both x and y.
      const source = by.kind === "input" ? this.sourceOf(node) : undefined;
      derivative =
        source && source !== node && source !== by
          ? this.chain(this.ofNode(source, by), () => this.ofNode(node, source))
          : this.byRule(node, by);
      known.set(node, derivative);
    }
    return derivative;
  }

  /** The deepest node of which this one is a function of one variable; none for a constant. */
  private sourceOf(node: Node): Node | undefined {
    if (node.kind === "input") return node;
    if (!this.sources.has(node)) {
      const found = varying(node).flatMap((operand) => this.sourceOf(operand) ?? []);
      this.sources.set(node, found.every((source) => source === found[0]) ? found[0] : node);
    }
    return this.sources.get(node);
  }

  private chain(inner: Expression, outer: () => Expression): Expression {
    return inner.scale === 0 ? ZERO : this.graph.multiply(outer(), inner);
  }

  private byRule(node: Node, by: Node): Expression {
    const { graph } = this;
    const [a, b] = node.operands.map(whole);
    const d = (operand: number) => this.ofNode(node.operands[operand], by);
    const k = node.constant;
    switch (node.kind) {
      case "one":
      case "input":
        return ZERO;
      case "scaled":
        return times(k, d(0));
      case "sum":
        return graph.add(d(0), times(k, d(1)));
      case "product":
        return graph.add(graph.multiply(d(0), b), graph.multiply(a, d(1)));
      case "atLeast":
        return d(0);
      case "ifPositive":
        return graph.ifPositive(a, d(1), d(2));
      case "power":
        return this.chain(d(0), () => times(k, graph.power(a, k - 1)));
      case "exp":
      case "expm1":
        return this.chain(d(0), () => graph.apply("exp", a));
      case "log":
        return this.chain(d(0), () => graph.power(a, -1));
      case "log1p":
        return this.chain(d(0), () => graph.power(graph.add(ONE, a), -1));
      case "atan":
        return this.chain(d(0), () => graph.power(graph.add(ONE, graph.power(a, 2)), -1));
      case "erfc":
        return this.chain(d(0), () =>
          times(-2 / Math.sqrt(Math.PI), graph.apply("exp", times(-1, graph.power(a, 2)))),
        );
    }
  }
}

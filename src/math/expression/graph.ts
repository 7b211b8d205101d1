/**
 * Expressions as a graph in which equal subexpressions are one node. Constant factors ride outside
 * the nodes, so that 2x · 3y and 6yx are the same, and cost one multiplication.
 */

const FUNCTIONS = {
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log1p: Math.log1p,
  atan: Math.atan,
  erfc: undefined,
};

export type FunctionName = keyof typeof FUNCTIONS;
export const FUNCTION_NAMES = Object.keys(FUNCTIONS) as FunctionName[];

/** With operands a, b, c and the constant k. */
export type Kind =
  | "one"
  | "input" // row k
  | "scaled" // k a
  | "sum" // a + k b
  | "product" // a b
  | "power" // a^k
  | "atLeast" // max(a, b)
  | "ifPositive" // b where a > 0, else c
  | FunctionName;

export interface Node {
  /** Operands are older than their users, so they have smaller ids. */
  readonly id: number;
  readonly kind: Kind;
  readonly operands: readonly Node[];
  readonly constant: number;
}

/** scale × node */
export interface Expression {
  readonly scale: number;
  readonly node: Node;
}

const ONE: Node = { id: 0, kind: "one", operands: [], constant: 0 };

export const constant = (scale: number): Expression => ({ scale, node: ONE });
export const whole = (node: Node): Expression => ({ scale: 1, node });
export const times = (factor: number, { scale, node }: Expression): Expression =>
  factor * scale === 0 ? constant(0) : { scale: factor * scale, node };

const isConstant = (x: Expression): boolean => x.node === ONE;

const baseAndExponent = (node: Node): [Node, number] =>
  node.kind === "power" ? [node.operands[0], node.constant] : [node, 1];

/** Makes nodes, simplifying as it goes. Expressions of different graphs do not mix. */
export class Graph {
  private readonly nodes = new Map<string, Node>();

  private node(kind: Kind, operands: readonly Node[], constant = 0): Node {
    const key = `${kind} ${constant} ${operands[0]?.id} ${operands[1]?.id} ${operands[2]?.id}`;
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = { id: this.nodes.size + 1, kind, operands, constant }));
    return node;
  }

  /** The expression with its factor multiplied in. */
  private nodeOf({ scale, node }: Expression): Node {
    return scale === 1 ? node : this.node("scaled", [node], scale);
  }

  input(row: number): Expression {
    return whole(this.node("input", [], row));
  }

  add(x: Expression, y: Expression): Expression {
    if (x.scale === 0) return y;
    if (y.scale === 0) return x;
    if (x.node === y.node) return times(x.scale + y.scale, whole(x.node));
    if (x.node.id > y.node.id) return this.add(y, x);
    return { scale: x.scale, node: this.node("sum", [x.node, y.node], y.scale / x.scale) };
  }

  subtract(x: Expression, y: Expression): Expression {
    return this.add(x, times(-1, y));
  }

  multiply(x: Expression, y: Expression): Expression {
    if (x.node.id > y.node.id) return this.multiply(y, x);
    if (isConstant(x)) return times(x.scale, y);
    const [[a, m], [b, n]] = [baseAndExponent(x.node), baseAndExponent(y.node)];
    const product =
      a === b ? this.power(whole(a), m + n) : whole(this.node("product", [x.node, y.node]));
    return times(x.scale * y.scale, product);
  }

  divide(x: Expression, y: Expression): Expression {
    return this.multiply(x, this.power(y, -1));
  }

  /** The exponent is a whole number of twelfths. Unless it is an integer, x must be positive. */
  power(x: Expression, exponent: number): Expression {
    if (isConstant(x)) return constant(x.scale ** exponent);
    const k = Math.round(12 * exponent) / 12;
    if (Math.abs(k - exponent) > 1e-12) throw new Error(`Cannot raise to the power ${exponent}.`);
    if (k === 0) return constant(1);
    if (k === 1) return x;
    if (x.scale < 0 && !Number.isInteger(k)) return this.power(whole(this.nodeOf(x)), k);
    const [base, inner] = baseAndExponent(x.node);
    // (a²)^½ is not a.
    const merges = inner !== 1 && (Number.isInteger(k) || inner % 2 !== 0);
    const raised = merges
      ? this.power(whole(base), inner * k)
      : whole(this.node("power", [x.node], k));
    return times(x.scale ** k, raised);
  }

  apply(name: FunctionName, x: Expression): Expression {
    const value = isConstant(x) ? FUNCTIONS[name]?.(x.scale) : undefined;
    return value === undefined ? whole(this.node(name, [this.nodeOf(x)])) : constant(value);
  }

  /**
   * Moves x up into the domain of a formula. It is differentiated as x is, so that the derivatives
   * below the bound are those at the bound.
   */
  atLeast(x: Expression, bound: Expression): Expression {
    if (isConstant(x) && isConstant(bound)) return constant(Math.max(x.scale, bound.scale));
    return whole(this.node("atLeast", [this.nodeOf(x), this.nodeOf(bound)]));
  }

  /** The branch that is not taken may be infinite or NaN. */
  ifPositive(test: Expression, then: Expression, otherwise: Expression): Expression {
    if (isConstant(test)) return test.scale > 0 ? then : otherwise;
    if (then.node === otherwise.node && then.scale === otherwise.scale) return then;
    const scale = then.scale || otherwise.scale;
    const branches = [then, otherwise].map((x) => this.nodeOf({ ...x, scale: x.scale / scale }));
    const sign = this.nodeOf({ ...test, scale: Math.sign(test.scale) });
    return { scale, node: this.node("ifPositive", [sign, ...branches]) };
  }
}

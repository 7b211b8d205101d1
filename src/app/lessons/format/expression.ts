// The expression that gives an answer, such as `eV(cation.energy - water.energy)`.
import type { Vector3 } from "../../../chem/molecule";
import { InputError } from "../../../chem/input-error";
import { didYouMean } from "../../../chem/suggest";
import { FUNCTIONS, OF_ATOMS, OF_LIST, OF_NUMBER, OPERATORS } from "./functions";
import { spell, type Key, type Path, type Value } from "./paths";

export interface Expression {
  /** All that it reads from the results. */
  readonly paths: readonly Path[];
  readonly evaluate: (read: Reader) => number;
}

type Reader = (path: Path) => Value;
type Term = (read: Reader) => Value;

/** Characters. It also bounds the depth of the parser's recursion. */
const LONGEST_EXPRESSION = 500;

const TOKEN = /\d+(?:\.\d+)?(?:e[+-]?\d+)?|[a-z]\w*|"[^"]*"|\.\.|\S/gi;

function numberOf(value: Value): number {
  if (typeof value === "number") return value;
  throw new InputError("A list stands where a number is needed. Pick one of it, as in [1].");
}

/** Recursive descent. Each rule returns the function that computes its part. */
class Parser {
  readonly paths: Path[] = [];

  constructor(private readonly tokens: string[]) {}

  whole(): Term {
    const term = this.sum();
    if (this.tokens.length > 0) this.fail("an operator");
    return term;
  }

  private fail(wanted: string): never {
    const found = this.tokens.length > 0 ? `"${this.tokens[0]}"` : "the end of the answer";
    throw new InputError(`Expected ${wanted}, but found ${found}.`);
  }

  private accept(...signs: string[]): string | undefined {
    return signs.includes(this.tokens[0]) ? this.tokens.shift() : undefined;
  }

  private expect(sign: string): void {
    if (!this.accept(sign)) this.fail(`"${sign}"`);
  }

  private take(pattern: RegExp, wanted: string): string {
    if (!pattern.test(this.tokens[0] ?? "")) this.fail(wanted);
    return this.tokens.splice(0, 1)[0];
  }

  private chain(signs: string[], first: Term, next: () => Term): Term {
    const operate = OPERATORS.get(this.accept(...signs) ?? "");
    if (!operate) return first;
    const second = next();
    return this.chain(
      signs,
      (read) => operate(numberOf(first(read)), numberOf(second(read))),
      next,
    );
  }

  private sum(): Term {
    return this.chain(["+", "-"], this.product(), () => this.product());
  }

  private product(): Term {
    return this.chain(["*", "/"], this.signed(), () => this.signed());
  }

  private signed(): Term {
    if (!this.accept("-")) return this.chain(["^"], this.operand(), () => this.signed());
    const term = this.signed();
    return (read) => -numberOf(term(read));
  }

  private operand(): Term {
    if (this.accept("(")) {
      const term = this.sum();
      this.expect(")");
      return term;
    }
    const word = this.take(/^\w/, "a number, a job or a function");
    if (/^\d/.test(word)) return () => Number(word);
    if (!this.accept("(")) return this.reading(word, this.keys());
    const term = this.call(word);
    this.expect(")");
    return term;
  }

  private reading(job: string, keys: Key[]): Term {
    const path = { job, keys, text: spell(job, keys) };
    this.paths.push(path);
    return (read) => read(path);
  }

  private index(): number {
    const sign = this.accept("-") ? -1 : 1;
    return sign * Number(this.take(/^[1-9]\d*$/, "a place counted from 1"));
  }

  private keys(): Key[] {
    if (this.accept(".")) return [this.take(/^[a-z]/i, "the name of a field"), ...this.keys()];
    if (!this.accept("[")) return [];
    let key: Key;
    if (/^".+"$/.test(this.tokens[0])) key = this.take(/./, "a label").slice(1, -1);
    else key = this.index();
    if (typeof key === "number" && this.accept("..")) key = [key, this.index()];
    this.expect("]");
    return [key, ...this.keys()];
  }

  private call(name: string): Term {
    const [ofNumber, ofList, ofAtoms] = [
      OF_NUMBER.get(name),
      OF_LIST.get(name),
      OF_ATOMS.get(name),
    ];
    if (ofNumber) {
      const term = this.sum();
      return (read) => ofNumber(numberOf(term(read)));
    }
    if (ofList) {
      const terms = [this.sum()];
      while (this.accept(",")) terms.push(this.sum());
      return (read) => ofList(terms.flatMap((term) => term(read)));
    }
    if (!ofAtoms) {
      throw new InputError(`There is no function "${name}".${didYouMean(name, FUNCTIONS)}`);
    }
    const job = this.take(/^[a-z]/i, "a geometry, as in water.molecule");
    const keys = this.keys();
    const points = Array.from({ length: ofAtoms.atoms }, () => {
      this.expect(",");
      return this.reading(job, [...keys, "coordinates", this.index()]);
    });
    return (read) => ofAtoms.of(points.map((point) => point(read) as readonly number[] as Vector3));
  }
}

export function readExpression(text: string): Expression {
  if (text.length > LONGEST_EXPRESSION) {
    throw new InputError(`An answer has at most ${LONGEST_EXPRESSION} characters. Shorten it.`);
  }
  const plain = text.replace(/[−–]/g, "-").replace(/[“”]/g, '"').replace(/×/g, "*");
  const parser = new Parser(plain.match(TOKEN) ?? []);
  const term = parser.whole();
  return {
    paths: parser.paths,
    evaluate(read) {
      const value = numberOf(term(read));
      if (Number.isFinite(value)) return value;
      throw new InputError("The answer does not come out as a finite number.");
    },
  };
}

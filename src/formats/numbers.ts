import { InputError, type Place } from "../chem/input-error";

/** A word of a text, with its place there. */
export interface Token extends Place {
  readonly text: string;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const DECIMAL_COMMA = /^[+-]?\d+,\d+([ed][+-]?\d+)?$/i;

/** Undoes what typesetting does to minus signs and spaces. Every character keeps its column. */
export const plainText = (text: string): string =>
  text
    .replace(/[\u2010-\u2015\u2212\ufe63\uff0d]/g, "-")
    .replace(/[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]/g, " ");

export const splitLines = (text: string): string[] => plainText(text).split(/\r\n|\r|\n/);

export const placeOf = ({ line, column }: Place): Place => ({ line, column });

/** In quotes, and cut short if it is long. */
export const quote = (text: string): string =>
  `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

/** A finite decimal number, whose exponent may be Fortran's (1.5D-3); else undefined. */
export function parseNumber(text: string): number | undefined {
  const plain = plainText(text).trim();
  const value = DECIMAL.test(plain) ? Number(plain.replace(/d/i, "e")) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

export const isInteger = (text: string): boolean => /^[+-]?\d+$/.test(text);

export function refuseDecimalComma(token: Token): void {
  if (!DECIMAL_COMMA.test(token.text)) return;
  throw new InputError(
    `${quote(token.text)} has a decimal comma. Write a point: ${token.text.replace(",", ".")}.`,
    placeOf(token),
  );
}

/** `what` completes "Expected ... here". */
export function readNumber(token: Token, what: string): number {
  const value = parseNumber(token.text);
  if (value !== undefined) return value;
  refuseDecimalComma(token);
  throw new InputError(
    `${quote(token.text)} is not a number. Expected ${what} here, such as 1.25.`,
    placeOf(token),
  );
}

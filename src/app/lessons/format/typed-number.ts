// A number as a student types or pastes it: −76.02, 0,96, 1 234.5, 1.2×10⁻³, 3/4, 104.5°,
// or 1216i for an imaginary frequency.

export interface Typed {
  /** Two for 1,234, which is a thousand in one country and one in the next. */
  readonly readings: readonly number[];
  /** What follows the number; empty if nothing does. */
  readonly unit: string;
}

const POWER = /^(?:\s*[ed]|\s*[x×*·⋅]\s*10\s*(?:\^|\*\*|(?=[+-])))\s*[({]?([+-]?\d+)[)}]?/i;
const grouped = (mark: string) => new RegExp(`^[1-9]\\d{0,2}(?:[${mark}]\\d{3})+$`);

function readDigits(digits: string): number[] {
  const [whole, ...decimals] = digits.split(/[.,]/);
  if (decimals.length === 0) {
    return /^\d+$/.test(whole) || grouped(" '").test(whole) ? [+whole.replace(/\D/g, "")] : [];
  }
  const at = Math.max(digits.lastIndexOf("."), digits.lastIndexOf(","));
  const [before, after] = [digits.slice(0, at), digits.slice(at + 1).replace(/(\d{3}) /g, "$1")];
  const other = digits[at] === "." ? "," : ".";
  const asDecimal = /^\d*$/.test(before) || grouped(` '${other}`).test(before);
  return [
    ...(grouped(",").test(digits) ? [+digits.replaceAll(",", "")] : []),
    ...(asDecimal ? [Number(`${before.replace(/\D/g, "")}.${after}`)] : []),
  ];
}

export function readTyped(text: string): Typed | undefined {
  const plain = text
    .replace(/10(?=[⁺⁻⁰¹²³⁴-⁹])/, "10^")
    .replace(/[º˚]/g, "°")
    .normalize("NFKC")
    .replace(/[−‐-―]/g, "-")
    .replace(/’/g, "'")
    .replace(/⁄/g, "/")
    .replace(/\s+/g, " ")
    .replace(/(\d) ?i\b/, "$1")
    .replace(/^ ?[=≈~]? ?/, "");
  const [start, sign, digits] = /^([+-]?) ?([.,]?\d(?:[\d.,' ]*\d)?)\.?/.exec(plain) ?? [];
  if (!start) return undefined;
  let rest = plain.slice(start.length);
  const [power = "", exponent = 0] = POWER.exec(rest) ?? [];
  rest = rest.slice(power.length);
  const [fraction = "", divisor = 1] = /^ ?\/ ?(\d+(?:\.\d+)?)/.exec(rest) ?? [];
  const unit = rest.slice(fraction.length).trim().replace(/\.$/, "");
  const readings = readDigits(digits)
    .map((size) => (Number(`${sign}1e${exponent}`) * size) / Number(divisor))
    .filter(Number.isFinite);
  return readings.length > 0 && /^(?:[\p{L}°%]|1\/|$)/u.test(unit) ? { readings, unit } : undefined;
}

/** Why a document has its score, in OpenSearch's shape. */
export interface Explanation {
  value: number;
  description: string;
  details: Explanation[];
}

/** An explanation while it is being built. It carries as data what the public one says only in prose. */
export interface Reason extends Explanation {
  matched: boolean;
  details: Reason[];
  /** How the matched details combine into `value`, where it is that simple. */
  operator?: 'sum' | 'product' | 'max' | 'min';
}

export function reason(
  value: number,
  description: string,
  details: Reason[] = [],
  operator?: Reason['operator'],
): Reason {
  return { value, description, details, matched: true, operator };
}

export function noMatch(description: string, details: Reason[] = []): Reason {
  return { value: 0, description, details, matched: false };
}

export function toExplanation({ value, description, details }: Explanation): Explanation {
  return { value, description, details: details.map(toExplanation) };
}

/** The shortest decimal that rounds to the same 32-bit float: 0.1 for 0.10000000149011612. */
export function shortestFloat(value: number): number {
  for (let digits = 1; digits < 10; digits++) {
    const short = +value.toPrecision(digits);
    if (Math.fround(short) === Math.fround(value)) return short;
  }
  return value;
}

/** A double as Java prints it, for descriptions in OpenSearch's wording: `1.0`, `2.5E-4`. */
export function doubleText(value: number): string {
  const size = Math.abs(value);
  const text = size && (size < 1e-3 || size >= 1e7) ? value.toExponential().replace(/e\+?/, 'E') : String(value);
  return text.replace(/^-?\d+(?=E|$)/, '$&.0');
}

export function floatText(value: number): string {
  return doubleText(shortestFloat(value));
}

/** Renders an explanation as indented text, one line per node. */
export function formatExplanation(explanation: Explanation): string {
  const lines = ({ value, description, details }: Explanation, indent: string): string =>
    `${indent}${Number.isInteger(value) ? value : shortestFloat(value)} = ${description}\n` +
    details.map((detail) => lines(detail, `${indent}  `)).join('');
  return lines(explanation, '');
}

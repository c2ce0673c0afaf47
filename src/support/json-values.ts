import { failAtLine, lineAt } from './decode-text.js';
import { show } from './errors.js';

export interface JsonValue {
  value: unknown;
  line: number;
}

/** The offset past the string that opens at `at`, or past the text if it never closes. */
function stringEnd(text: string, at: number): number {
  for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === '\\') at++;
  return at + 1;
}

/** Whole numbers that a double cannot hold, which are mostly ids, become strings and so keep their digits. */
function quoteLongIntegers(text: string): string {
  if (!/[:,[]\s*-?\d{16}/.test(text)) return text;
  const token = /"|-?\d[\d.eE+-]*/g;
  let result = '';
  let copied = 0;
  for (let match; (match = token.exec(text));) {
    if (match[0] === '"') token.lastIndex = stringEnd(text, match.index);
    else if (/^-?[1-9]\d+$/.test(match[0]) && !Number.isSafeInteger(+match[0])) {
      result += `${text.slice(copied, match.index)}"${match[0]}"`;
      copied = token.lastIndex;
    }
  }
  return result + text.slice(copied);
}

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The offset past the value at `at`. This walk exists to name the line of a fault, which `JSON.parse` does not. */
function valueEnd(text: string, at: number): number {
  const scalar = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
  const closers: string[] = [];
  const peek = (): string => {
    while (at < text.length && ' \t\n'.includes(text[at])) at++;
    return text[at];
  };
  const refuse = (wanted: string): never => {
    const found = at < text.length ? show(text.slice(at, at + 20).split('\n')[0]) : 'the end of the file';
    return failAtLine(lineAt(text.trimEnd(), at), `This is not valid JSON. Expected ${wanted}, but got ${found}.`);
  };
  const skipString = (wanted: string): void => {
    const end = peek() === '"' ? stringEnd(text, at) : refuse(wanted);
    if (tryParse(text.slice(at, end)) === undefined) refuse('a closed string, with tabs and line breaks escaped');
    at = end;
  };
  do {
    if (closers.at(-1) === '}') {
      skipString('a key in double quotes');
      if (peek() !== ':') refuse('a colon');
      at++;
    }
    const first = peek();
    scalar.lastIndex = at;
    if (first === '{' || first === '[') {
      closers.push(first === '{' ? '}' : ']');
      at++;
      if (peek() !== closers.at(-1)) continue;
    } else if (scalar.test(text)) at = scalar.lastIndex;
    else skipString('a value');
    for (; closers.length && peek() === closers.at(-1); at++) closers.pop();
    if (closers.length && peek() !== ',') refuse(`a comma or ${closers.at(-1)}`);
    if (closers.length) at++;
  } while (closers.length);
  return at;
}

/** Every top-level value: one for JSON, one a line for JSON Lines, or several over many lines as jq prints them. */
export function readJsonValues(source: string): JsonValue[] {
  const text = quoteLongIntegers(source);
  const whole = tryParse(text);
  if (whole !== undefined) return [{ value: whole, line: lineAt(text, text.search(/\S/)) }];
  const values: JsonValue[] = [];
  let line = 1;
  let counted = 0;
  let byLine = true;
  const nonSpace = /\S/g;
  for (let match; (match = nonSpace.exec(text));) {
    const start = match.index;
    for (; counted < start; counted++) if (text.charCodeAt(counted) === 10) line++;
    let end = byLine ? text.indexOf('\n', start) : -1;
    let value = end < 0 ? undefined : tryParse(text.slice(start, end));
    if (value === undefined) {
      byLine = false;
      value = JSON.parse(text.slice(start, (end = valueEnd(text, start))));
    }
    values.push({ value, line });
    nonSpace.lastIndex = end;
  }
  return values;
}

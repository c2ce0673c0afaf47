import { fail, show, type Path } from '../support/errors.js';
import { checkLimit, type Limits } from '../support/limits.js';
import { checkDepth, type Dialect, type Expression, type NumberType } from './tree.js';

/** Binary operators, loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== !=', '< <= > >=', '<< >> >>>', '+ -', '* / %'];
const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)|(0x[\da-f]+l?|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?[lfd]?|[\w$]+|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|>>>|<<|>>|&&|\|\||\+\+|--|->|\?[.:]|[-+*/%<>=!]=|[^])/gi;
const NAME = /^[a-z_$]/i;
const TYPE = /^(def|boolean|int|long|float|double)$/;
const BEYOND = /^(for|while|do|new|try|throw|instanceof|void|String|List|Map|->|\?[.:])$/;

function readNumber(token: string, painless: boolean): Expression {
  const [, digits, suffix] = /^(0x[\da-f]+|.*?)([lfd]?)$/.exec(token.toLowerCase())!;
  const value = /^0[0-7]+$/.test(digits) ? parseInt(digits, 8) : +digits;
  let type: NumberType = 'double';
  if (suffix === 'f') type = 'float';
  else if (painless && suffix !== 'd' && /^(0x|\d+$)/.test(digits)) type = suffix || value > 2 ** 31 ? 'long' : 'int';
  return { value: type === 'float' ? Math.fround(value) : value, type };
}

/** Parses a Lucene expression, or the arithmetic subset of Painless. What the names mean is left to `compile`. */
export function parseExpression(source: string, dialect: Dialect, limits: Limits, path: Path): Expression {
  checkLimit(limits, 'expressionSize', source.length, path);
  const painless = dialect === 'painless';
  const tokens = [...source.matchAll(TOKEN)].filter((match) => match[1]);
  let at = 0;
  let depth = 0;

  const peek = (ahead = 0): string => tokens[at + ahead]?.[0] ?? '';
  const accept = (token: string): boolean => peek() === token && !!++at;
  const refuse = (wanted: string): never => {
    const found = peek() ? `${show(peek())} at character ${tokens[at].index + 1}` : 'the end';
    return painless && BEYOND.test(peek())
      ? fail('unsupported', `Scripts are limited to arithmetic, but this one has ${found}.`, path)
      : fail('syntax_error', `Expected ${wanted}, but found ${found}.`, path);
  };
  const expect = (token: string): unknown => accept(token) || refuse(`"${token}"`);
  const name = (): string => (NAME.test(peek()) && !BEYOND.test(peek()) ? tokens[at++][0] : refuse('a name or value'));
  const deeper = (parse: () => Expression): Expression => {
    checkDepth(++depth, path);
    const node = parse();
    depth--;
    return node;
  };
  const closedBy = (token: string): Expression => {
    const node = deeper(choice);
    expect(token);
    return node;
  };

  function callArguments(): Expression[] | undefined {
    if (!accept('(')) return undefined;
    const args = [];
    while (!accept(')')) {
      if (args.length) expect(',');
      args.push(deeper(choice));
    }
    return args;
  }

  function primary(): Expression {
    const token = peek();
    if (accept('(')) return closedBy(')');
    if (/^\.?\d/.test(token) && ++at) return readNumber(token, painless);
    if (/^['"]./s.test(token) && ++at) return { value: token.slice(1, -1).replace(/\\(.)/g, '$1') };
    if (painless && /^(true|false|null)$/.test(token) && ++at) return { value: JSON.parse(token) };
    let whole = name();
    // Lucene's variables may have dots in their names, as features do.
    if (!painless) while (accept('.')) whole += `.${name()}`;
    return { name: whole, args: callArguments() };
  }

  function unary(): Expression {
    const op = peek();
    if (/^[-+!~]$/.test(op) && ++at) return { op, args: [deeper(unary)] };
    if (painless && op === '(' && TYPE.test(peek(1)) && peek(2) === ')') {
      at += 3;
      return { op: peek(-2), args: [deeper(unary)] };
    }
    for (let target = primary(); ;) {
      if (accept('.')) target = { target, name: name(), args: callArguments() };
      else if (accept('[')) target = { target, name: 'get', args: [closedBy(']')] };
      else return target;
    }
  }

  function binary(least: number): Expression {
    for (let left = unary(); ;) {
      const op = peek();
      const level = LEVELS.findIndex((operators) => operators.split(' ').includes(op));
      if (level < least) return left;
      at++;
      left = { op, args: [left, deeper(() => binary(level + 1))] };
    }
  }

  function choice(): Expression {
    const test = binary(0);
    return accept('?') ? { op: '?', args: [test, closedBy(':'), deeper(choice)] } : test;
  }

  function block(end: string): Expression {
    const args = [];
    do args.push(deeper(statement));
    while (!accept(end));
    return { op: ';', args };
  }

  function simpleStatement(): Expression {
    if (accept('return')) return { op: 'return', args: [choice()] };
    if (TYPE.test(peek())) return { type: name(), local: name(), to: accept('=') ? choice() : { value: 0 } };
    if (!/^([-+*/%]?=|\+\+|--)$/.test(peek(1))) return choice();
    const local = name();
    const [op, second] = tokens[at++][0];
    const operand = op === second ? { value: 1 } : choice();
    return { local, to: second ? { op, args: [{ name: local }, operand] } : operand };
  }

  function statement(): Expression {
    if (accept('{')) return block('}');
    if (accept('if') && expect('(')) {
      return { op: 'if', args: [closedBy(')'), deeper(statement), accept('else') ? deeper(statement) : { value: 0 }] };
    }
    const node = simpleStatement();
    if (peek() && peek() !== '}') expect(';');
    return node;
  }

  return painless ? block('') : closedBy('');
}

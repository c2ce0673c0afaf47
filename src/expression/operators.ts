import { fail, type Path } from '../support/errors.js';
import { numeric, type Evaluate, type Operand } from './operand.js';
import { NUMBER_TYPES, type NumberType } from './tree.js';

type Combine = (a: Evaluate, b: Evaluate) => Evaluate;

const ARITHMETIC: Readonly<Record<string, Combine>> = {
  '+': (a, b) => () => a() + b(),
  '-': (a, b) => () => a() - b(),
  '*': (a, b) => () => a() * b(),
  '/': (a, b) => () => a() / b(),
  '%': (a, b) => () => a() % b(),
};

const TESTS: Readonly<Record<string, Combine>> = {
  '==': (a, b) => () => +(a() === b()),
  '!=': (a, b) => () => +(a() !== b()),
  '<': (a, b) => () => +(a() < b()),
  '<=': (a, b) => () => +(a() <= b()),
  '>': (a, b) => () => +(a() > b()),
  '>=': (a, b) => () => +(a() >= b()),
  '&&': (a, b) => () => +(!!a() && !!b()),
  '||': (a, b) => () => +(!!a() || !!b()),
};

const BITWISE: Readonly<Record<string, (a: bigint, b: bigint, bits: number) => bigint>> = {
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b, bits) => BigInt.asUintN(bits, a) >> b,
};

export function wider(a: Operand, b: Operand): NumberType {
  return NUMBER_TYPES[Math.max(NUMBER_TYPES.indexOf(a.type!), NUMBER_TYPES.indexOf(b.type!))];
}

/** Java's cast. A long is held in a double, so it is exact up to 2^53. */
export function cast(operand: Operand, type: string): Operand {
  const run = operand.run!;
  if (type === operand.type || type === 'def') return operand;
  if (type === 'float') return numeric(() => Math.fround(run()), type);
  if (type === 'int' && operand.type === 'long') return numeric(() => run() | 0, type);
  if (type !== 'int' && type !== 'long') return numeric(run, type as NumberType);
  const limit = type === 'int' ? 2 ** 31 : 2 ** 63;
  return numeric(() => Math.max(-limit, Math.min(limit - 1, Math.trunc(run()))) || 0, type);
}

/** A binary operator on two numbers, with Java's promotion, rounding and integer division. */
export function operate(op: string, left: Operand, right: Operand, path: Path): Operand {
  let type = wider(left, right);
  if (op in BITWISE) {
    const shifts = op.length > 1;
    if (shifts) type = left.type!;
    const bits = type === 'int' ? 32 : 64;
    const [a, b] = [left, right].map((side) => cast(side, 'long').run!);
    const second = shifts ? () => b() & (bits - 1) : b;
    return numeric(() => Number(BigInt.asIntN(bits, BITWISE[op](BigInt(a()), BigInt(second()), bits))), type);
  }
  const [a, b] = [left, right].map((side) => (type === 'float' ? cast(side, type) : side).run!);
  if (op in TESTS) return numeric(TESTS[op](a, b), 'boolean');
  if (type !== 'int' && type !== 'long') return cast(numeric(ARITHMETIC[op](a, b)), type);
  if (type === 'int' && op === '*') return numeric(() => Math.imul(a(), b()), type);
  const divisor = (): number => b() || fail('script_error', 'A whole number was divided by zero.', path);
  const exact = ARITHMETIC[op](a, op === '/' || op === '%' ? divisor : b);
  return cast(cast(numeric(exact), 'long'), type);
}

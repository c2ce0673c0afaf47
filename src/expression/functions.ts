import { getOwn } from '../support/json.js';
import { constant, numeric, type Operand, type Scope } from './operand.js';
import type { Dialect, NumberType } from './tree.js';

export type NumberFunction = (...values: number[]) => number;

/** A call of a function of numbers, or undefined unless `args` are as many numbers as it declares. */
export function call(apply?: NumberFunction, args?: readonly Operand[], type?: NumberType): Operand | undefined {
  if (!apply || args?.length !== apply.length || !args.every((arg) => arg.run)) return undefined;
  const runs = args.map((arg) => arg.run!);
  const [a, b] = runs;
  if (runs.length === 1) return numeric(() => apply(a()), type);
  return numeric(runs.length === 2 ? () => apply(a(), b()) : () => apply(...runs.map((run) => run())), type);
}

const SHARED = /^(abs|ceil|floor|exp|log10|sqrt|pow|min|max|a?(sin|cos|tan)h?|atan2)$/;
const JAVA_ONLY = /^(log|log1p|expm1|cbrt|hypot|round)$/;
const toRadians = (degrees: number): number => (degrees / 180) * Math.PI;

function haversinMeters(lat1: number, lon1: number, lat2: number, lon2: number): number {
  const half = (degrees: number): number => Math.sin(toRadians(degrees) / 2) ** 2;
  const h = half(lat1 - lat2) + Math.cos(toRadians(lat1)) * Math.cos(toRadians(lat2)) * half(lon1 - lon2);
  return 2 * 6_371_008.7714 * Math.asin(Math.min(1, Math.sqrt(h)));
}

const lucene: Scope = (name, args) => {
  const own: Record<string, NumberFunction> = {
    ln: Math.log,
    logn: (base, x) => Math.log(x) / Math.log(base),
    haversin: (a, b, c, d) => haversinMeters(a, b, c, d) / 1000,
    haversinMeters,
  };
  return call(SHARED.test(name) ? Math[name as 'pow'] : getOwn(own, name), args);
};

const javaMath: Scope = (name, args) => {
  if (!args) return name === 'PI' || name === 'E' ? constant(Math[name]) : undefined;
  const own: Record<string, NumberFunction> = {
    signum: Math.sign,
    rint: (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
    toRadians,
    toDegrees: (x) => (x * 180) / Math.PI,
  };
  const apply = SHARED.test(name) || JAVA_ONLY.test(name) ? Math[name as 'pow'] : getOwn(own, name);
  return call(apply, args, name === 'round' ? 'long' : 'double');
};

const javaDouble: Scope = (name, args) => {
  if (args) return call(name === 'isNaN' ? (x) => +Number.isNaN(x) : undefined, args, 'boolean');
  return /^(NaN|M.._VALUE|.*_INFINITY)$/.test(name) && name in Number ? constant(Number[name as 'NaN']) : undefined;
};

/** The names that a dialect has whatever the caller's scope. */
export function builtIn(dialect: Dialect): Scope {
  if (dialect === 'expression') return lucene;
  return (name) => (name === 'Math' ? { member: javaMath } : name === 'Double' ? { member: javaDouble } : undefined);
}

import { fail, show, type Path } from '../../support/errors.js';
import { expected } from '../../support/options.js';
import { applyMath } from '../dates.js';
import { isNumber, type SolrField } from '../schema/fields.js';
import { readKey } from '../schema/values.js';
import type { Buckets } from './buckets.js';

export interface RangeSettings {
  readonly start: string;
  readonly end: string;
  readonly gap: string;
  readonly hardEnd: boolean;
  /** `edge` includes the last range's upper bound only if that is `end` itself, as in the JSON API. */
  readonly exactEdge?: boolean;
  readonly include: readonly string[];
  readonly other: readonly string[];
}

export type Test = (value: number) => boolean;

export interface Ranges {
  readonly start: number;
  /** Past the end that was asked for, unless the gaps fit or `hardEnd` is set. */
  readonly end: number;
  readonly steps: readonly { readonly low: number; readonly holds: Test }[];
  /** Those of `before`, `after` and `between` that were asked for. */
  readonly others: readonly [name: string, holds: Test][];
}

export function between(low: number, high: number, withLow: boolean, withHigh: boolean): Test {
  return (value) => (value > low || (withLow && value === low)) && (value < high || (withHigh && value === high));
}

export function requireNumbers(field: SolrField, path: Path): void {
  if (isNumber(field.kind) || field.kind === 'date') return;
  fail('unsupported', `A range facet needs a number or date field, and "${field.name}" is not one.`, path);
}

/** The ranges of a range facet, of either API. */
export function readRanges(buckets: Buckets, field: SolrField, settings: RangeSettings, path: Path): Ranges {
  const { clock } = buckets.request;
  const { kind } = field;
  requireNumbers(field, path);
  const choices = (given: readonly string[], valid: string[]): ((name: string) => boolean) => {
    const names = given.map((name) => name.toLowerCase());
    for (const name of names) if (!valid.includes(name)) expected(`some of ${valid.join(', ')}`, name, path);
    return (name) => !names.includes('none') && (names.includes(name) || names.includes('all'));
  };
  const includes = choices(settings.include.length ? settings.include : ['lower'], [
    'lower',
    'upper',
    'edge',
    'outer',
    'all',
  ]);
  const wants = choices(settings.other, ['before', 'after', 'between', 'none', 'all']);
  const read = (text: string): number => readKey(field, text, clock, path) as number;
  const [start, limit] = [read(settings.start), read(settings.end)];
  if (limit < start) fail('invalid_option', 'The range ends before it starts.', path);
  const steps: Ranges['steps'][number][] = [];
  let low = start;
  while (low < limit) {
    let high = kind === 'date' ? applyMath(low, settings.gap, clock.zone) : low + read(settings.gap);
    if (kind === 'float') high = Math.fround(high);
    if (!(high > low))
      fail('invalid_option', `The gap ${show(settings.gap)} does not move forward. Try 10 or +1DAY.`, path);
    if (settings.hardEnd) high = Math.min(high, limit);
    const withLow = includes('lower') || (includes('edge') && low === start);
    const withHigh = includes('upper') || (includes('edge') && (settings.exactEdge ? high === limit : high >= limit));
    buckets.count(1, path);
    steps.push({ low, holds: between(low, high, withLow, withHigh) });
    low = high;
  }
  const [first, last] = [includes('lower') || includes('edge'), includes('upper') || includes('edge')];
  const others: [string, Test][] = [
    ['before', between(-Infinity, start, true, includes('outer') || !first)],
    ['after', between(low, Infinity, includes('outer') || !last, true)],
    ['between', between(start, low, first, last)],
  ];
  return { start, end: low, steps, others: others.filter(([name]) => wants(name)) };
}

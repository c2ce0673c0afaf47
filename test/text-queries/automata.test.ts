import { expect, test } from 'vitest';
import { engineOf } from '../../src/engine/index-methods.js';
import { createIndex } from '../../src/index.js';
import { editsTo, liveTerms, prefixAutomaton, type Automaton } from '../../src/query/patterns/automaton.js';
import { editAutomaton } from '../../src/query/patterns/edit-distance.js';
import { Languages, wildcardAutomaton } from '../../src/query/patterns/languages.js';
import { regexpAutomaton } from '../../src/query/patterns/regexp.js';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';

const random = seeded(1);
// One to four bytes each. The fullwidth letter and the next sort the other way round in UTF-16.
const LETTERS = ['a', 'b', 'c', 'é', 'ｚ', '𝒳', '\u{10ffff}'];
const word = (low: number, high: number): string => random.many(low, high, () => random.skewed(LETTERS)).join('');
const words = [...new Set<string>(random.many(2500, 2500, () => word(0, 7)))];
const index = createIndex({ mappings: { properties: { k: { type: 'keyword' } } } });
for (let from = 0; from < words.length; from += 400) {
  index.add(words.slice(from, from + 400).map((k, i) => ({ id: from + i, k })));
  index.count();
}
const live = words
  .filter((_, id) => id % 5 || !index.delete(id))
  .sort((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
const context = engineOf(index).context();
const small = createIndex({}, { limits: { automatonStates: 2000 } });
const languages = (): Languages => new Languages(engineOf(small).context(), []);
const regexp = (pattern: string): Automaton => regexpAutomaton(pattern, languages(), []);

/** `model` gives a term's edits, or -1. */
function expectTerms(automaton: Automaton, model: (term: string) => number, label: string): void {
  const wanted = live.map((term) => ({ term, edits: model(term) }));
  expect(live.map((term) => editsTo(automaton, term)).join(), label).toBe(wanted.map(({ edits }) => edits).join());
  const accepted = wanted.filter(({ edits }) => edits >= 0);
  expect(JSON.stringify(liveTerms(context, 'k', automaton)), label).toBe(JSON.stringify(accepted));
  expect(liveTerms(context, 'k', automaton, 3), label).toEqual(accepted.slice(0, 3));
}

function distance(a: string[], b: string[], swaps: boolean): number {
  const table = Array.from({ length: a.length + 1 }, (_, i) => Array.from({ length: b.length + 1 }, (_, j) => i + j));
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const swapped = swaps && i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      table[i][j] = Math.min(
        table[i - 1][j] + 1,
        table[i][j - 1] + 1,
        table[i - 1][j - 1] + +(a[i - 1] !== b[j - 1]),
        swapped ? table[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return table[a.length][b.length];
}

test('edit distances equal those of the full table', () => {
  for (let i = 0; i < 100; i++) {
    const [text, most, fixed, swaps] = [
      word(0, 8),
      random.pick([0, 1, 2, 2]),
      random.pick([0, 0, 1, 3]),
      random.chance(0.6),
    ];
    const prefix = [...text].slice(0, fixed).join('');
    const model = (term: string): number => {
      if (!term.startsWith(prefix)) return -1;
      const edits = distance(Array.from(text.slice(prefix.length)), Array.from(term.slice(prefix.length)), swaps);
      return edits > most ? -1 : edits;
    };
    expectTerms(editAutomaton(text, most, fixed, swaps), model, `${text} ${most} ${fixed} ${swaps}`);
  }
});

test('prefixes and wildcards equal the built-in regular expressions', () => {
  for (let i = 0; i < 60; i++) {
    const prefix = word(0, 3);
    expectTerms(prefixAutomaton(prefix), (term) => +term.startsWith(prefix) - 1, prefix);
    const pattern = random.many(0, 6, () => random.pick(['*', '?', word(1, 1), word(1, 1)])).join('');
    const model = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'u');
    expectTerms(wildcardAutomaton(pattern, languages()), (term) => +model.test(term) - 1, pattern);
  }
});

type Model = (letters: string[]) => boolean;
const splits = (letters: string[], first: Model, rest: Model, from = 0): boolean =>
  Array.from({ length: letters.length + 1 }).some(
    (_, i) => i >= from && first(letters.slice(0, i)) && rest(letters.slice(i)),
  );
const repeats =
  (inner: Model, least: number, most: number): Model =>
  (letters) =>
    (!least && !letters.length) ||
    (most > 0 && splits(letters, inner, repeats(inner, Math.max(0, least - 1), most - 1), least ? 0 : 1));

/** A random expression, and its meaning by the definitions of the operators. */
function expression(depth: number): [string, Model] {
  if (!depth) {
    const [text, model] = random.pick([
      ['a'],
      ['a'],
      ['b'],
      ['𝒳'],
      ['.'],
      ['[b-é]'],
      ['[^ac]'],
      ['\\W'],
      ['"ab"', 'ab'],
      ['()'],
      ['@', '.*'],
      ['#', '[]'],
    ]);
    const form = new RegExp(`^${model ?? text}$`, 'u');
    return [text, (letters) => form.test(letters.join(''))];
  }
  const [[a, first], [b, second]] = [expression(depth - 1), expression(random.int(0, depth - 1))];
  return random.pick([
    [`(${a}${b})`, (letters: string[]) => splits(letters, first, second)],
    [`(${b}${a})`, (letters: string[]) => splits(letters, second, first)],
    [`(${a}|${b})`, (letters: string[]) => first(letters) || second(letters)],
    [`(${a}&${b})`, (letters: string[]) => first(letters) && second(letters)],
    [`~(${a})`, (letters: string[]) => !first(letters)],
    [`(${a})*`, repeats(first, 0, Infinity)],
    [`(${a})+`, repeats(first, 1, Infinity)],
    [`(${a})?`, repeats(first, 0, 1)],
    [`(${a}){2,3}`, repeats(first, 2, 3)],
  ]);
}

test('regular expressions mean what their operators define', () => {
  const short = live.filter((term) => [...term].length < 5).filter((_, i) => i % 3 === 0);
  for (let i = 0; i < 150; i++) {
    const [pattern, model] = expression(random.int(1, 4));
    const automaton = regexp(pattern);
    expect(
      short.filter((term) => !editsTo(automaton, term)),
      pattern,
    ).toEqual(short.filter((term) => model([...term])));
    if (i % 3 === 0) expectTerms(automaton, (term) => editsTo(automaton, term), pattern);
  }
});

test('an interval holds its numbers, at a fixed width if both ends have one', () => {
  const texts = Array.from({ length: 1100 }, (_, i) => [`${i}`, `0${i}`, `00${i}`]).flat();
  for (const [low, high] of [
    ['1', '12'],
    ['01', '12'],
    ['0', '1000'],
    ['987', '123'],
    ['99', '101'],
    ['007', '9'],
  ]) {
    const automaton = regexp(`<${low}-${high}>`);
    const inside = (text: string): boolean =>
      (+text - +low) * (+text - +high) <= 0 && (low.length !== high.length || text.length === low.length);
    expect(texts.filter((text) => !editsTo(automaton, text))).toEqual(texts.filter(inside));
  }
});

test('a walk passes over the terms that a pattern rules out', () => {
  for (const automaton of [prefixAutomaton('bac'), regexp('(ba|ｚa)c.'), editAutomaton('bcaab', 1, 2)]) {
    let steps = 0;
    const step: Automaton['step'] = (...inputs) => (steps++, automaton.step(...inputs));
    expect(liveTerms(context, 'k', { ...automaton, step }).length).toBeGreaterThan(0);
    expect(steps).toBeLessThan(words.length / 10);
  }
});

test('patterns that make others backtrack are matched, and those that explode are refused', () => {
  for (const pattern of ['(a*)*b', '(a|aa)+b', '(.*a){20}b'])
    expect(editsTo(regexp(pattern), 'a'.repeat(5000))).toBe(-1);
  for (const pattern of ['.*a.{20}', 'a{99999}', '((a{99}){99}){99}', 'a'.repeat(1001)]) {
    expect(refusal(() => regexp(pattern)).code).toBe('limit_exceeded');
  }
  expect(refusal(() => wildcardAutomaton('*a'.repeat(50_000), languages())).code).toBe('limit_exceeded');
});

test('any text is a regular expression or a SearchError', () => {
  const pieces = [...'ab1-,()[]{}<>|&~#@"\\.*+?^𝒳\ud800', '\\d', '{2}', '<1-20>'];
  const deep = [
    '~('.repeat(100) + 'a' + ')*'.repeat(100),
    '~'.repeat(999) + 'a',
    'a' + '+'.repeat(999),
    'a?'.repeat(100),
    '('.repeat(1000),
  ];
  let valid = 0;
  for (const pattern of [
    ...deep,
    ...random.many(2000, 2000, () => random.many(1, 9, () => random.pick(pieces)).join('')),
  ]) {
    try {
      editsTo(regexp(pattern), 'ab1');
      valid++;
    } catch (error) {
      expect(['syntax_error', 'limit_exceeded'], pattern).toContain((error as { code: string }).code);
    }
  }
  expect(valid).toBeGreaterThan(250);
});

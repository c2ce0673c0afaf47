import { describe, expect, test } from 'vitest';
import { compile } from '../../src/expression/compile.js';
import { constant } from '../../src/expression/operand.js';
import { parseExpression } from '../../src/expression/parse.js';
import { SearchError } from '../../src/index.js';
import { DEFAULT_LIMITS } from '../../src/support/limits.js';
import { compileTemplate } from '../../src/support/mustache.js';
import { seeded } from '../support/random.mjs';

const names = new Map(Object.entries({ params: { k: 3, list: [1, 2.5], word: 'a' }, 'title.en': 4 }));
const scope = (name, args) => (!args && names.has(name) ? constant(names.get(name)) : undefined);
const run = (source, dialect = 'painless') =>
  compile(parseExpression(source, dialect, DEFAULT_LIMITS, []), dialect, scope, [])();
const fill = (template, params = {}) =>
  compileTemplate(template, { ...DEFAULT_LIMITS, templateSize: 50_000 }, [])(params);

function codeOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof SearchError) return error.code;
    throw error;
  }
}

describe('formulas', () => {
  test.each([
    ['7 / 2', 3],
    ['-7 / 2', -3],
    ['7 / 2.0', 3.5],
    ['7 / params.k * 1.5', 3],
    ['2147483647 + 1', -2147483648],
    ['2147483647L + 1', 2147483648],
    ['0.1f + 0', Math.fround(0.1)],
    ['(long) 2.9 * 2', 4],
    ['1 + 2 * 3 - 4 % 3', 6],
    ['-1 >>> 28', 15],
    ['params.list[1] + params.list.size()', 4.5],
    ["params.word == 'a' && params.absent == null ? 1 : params.absent", 1],
    ['int a = 7; { int b = 2; a /= b; } if (a > 2) { return a; } return 0;', 3],
    ['double a = 7; a / 2', 3.5],
  ])('Painless: %s', (source, value) => expect(run(source)).toBe(value));

  test.each([
    ['7 / 2', 3.5],
    ['title.en > 3 && !0 ? ln(exp(2)) : 0', 2],
    ['(1 < 2) + (2 < 3) / 2', 1.5],
    ['logn(2, 8) + pow(2, 3) + 5.9 & 6', 0],
    ['1 / 0', Infinity],
    ['floor(haversin(0, 0, 0, 1))', 111],
  ])('Lucene: %s', (source, value) => expect(run(source, 'expression')).toBe(value));

  test.each([
    ['for (int i = 0; i < 3; i++) {}', 'unsupported', '"for"'],
    ['new ArrayList()', 'unsupported', '"new"'],
    ['Math.random()', 'unsupported', 'Math.random()'],
    ['Math.constructor', 'unsupported', 'Math.constructor'],
    ['params.word.length()', 'unsupported', 'params.word.length()'],
    ['params.constructor + 1', 'script_error', 'params.constructor is missing'],
    ['Math.log(params.absent)', 'script_error', 'params.absent is missing'],
    ['1 / 0', 'script_error', 'zero'],
    ['votes', 'unknown_name', 'votes'],
    ['1 + * 2', 'syntax_error', 'character 5'],
  ])('refuses %s', (source, code, words) => {
    expect(codeOf(() => run(source))).toBe(code);
    expect(() => run(source)).toThrow(words);
  });

  test.each(['(', '- ', '1+', '{', 'if (true) ', 'Math.abs(', '1?1:', 'a.', 'a[', "'", '/*'])(
    'refuses a long run of %s',
    (piece) => expect(codeOf(() => run(`${piece.repeat(5000)}1`))).toMatch(/limit_exceeded|syntax_error/),
  );

  test('any run of tokens gives a number or a SearchError', () => {
    const random = seeded(1);
    const tokens =
      `1 2.5 0x 09 1e999 3L 2f ( ) ( ) [ ] { } . , ; ? : + - * / % ! ~ << >>> & && == < = += ++ 'a' " null true
      params params.k params.list params.word Math.max Math Double.NaN max get size x int def (int) if else return
      constructor __proto__`.split(/\s+/);
    let results = 0;
    for (let i = 0; i < 30_000; i++) {
      const source = random.many(1, 7, () => random.pick(tokens)).join(' ');
      let value = 0;
      if (!codeOf(() => (value = run(source, random.pick(['painless', 'expression']))))) results++;
      if (typeof value !== 'number') expect.fail(source);
    }
    expect(results).toBeGreaterThan(300);
  });
});

describe('templates', () => {
  test.each(['a "b"', 'c:\\', '{{other}}', '"}}, {"match_all": {', '1, "size": 2', '\n\u2028', '$&', '\ud800'])(
    'the param %j stays one value',
    (x) => {
      const params = { x, list: [x, x], other: 'no' };
      expect(fill({ '{{x}}': ['{{x}}', '<{{{x}}}>'] }, params)).toEqual({ [x]: [x, `<${x}>`] });
      const text = '["{{x}}", {{x}}, "\\"{{&x}}", {{#toJson}}x{{/toJson}}, [{{#join}}list{{/join}}]]';
      expect(fill(text, params)).toEqual([x, x, `"${x}`, x, [x, x]]);
    },
  );

  test('sections, helpers and names', () => {
    const params = { n: 0, off: false, list: [{ a: 1 }, { a: 2 }], words: ['a b', 'c'], map: { key: 'v' } };
    expect(fill('[{{#list}}{{a}},{{n}},{{/list}}{{#off}}9,{{/off}}{{^off}}{{list.1.a}}{{/off}}]', params)).toEqual([
      1, 0, 2, 0, 2,
    ]);
    expect(
      fill({ a: '{{#toJson}}words{{/toJson}}', b: "{{#join delimiter='|'}}words{{/join delimiter='|'}}" }, params),
    ).toEqual({ a: ['a b', 'c'], b: 'a b|c' });
    expect(
      fill(['{{#url}}{{words.0}}&{{/url}}', '{{constructor}}{{map.__proto__}}{{! note }}', '{{#n}}x{{/n}}'], params),
    ).toEqual(['a+b%26', '', 'x']);
    expect(fill(['{{#words}}{{#url}}{{.}}{{map.key}}{{/url}}{{/words}}'], params)).toEqual(['a+bvcv']);
    expect(Object.keys(fill({ '{{key}}': 1 }, { key: '__proto__' }))).toEqual(['__proto__']);
  });

  test.each([
    ['{{#a}}', 'syntax_error'],
    ['{{/a}}', 'syntax_error'],
    ['{{a', 'syntax_error'],
    ['{"a": }', 'syntax_error'],
    ['"\\{{x}}"', 'syntax_error'],
    ['{{#toJson}}{{x}}{{/toJson}}', 'syntax_error'],
    ['{{> partial}}', 'unsupported'],
    ['{{list}}', 'invalid_value'],
    ['{{#list}}'.repeat(30) + '{{/list}}'.repeat(30), 'limit_exceeded'],
    ['{{#x}}'.repeat(5000), 'limit_exceeded'],
  ])('refuses case %#', (template, code) =>
    expect(codeOf(() => fill(template, { x: '"', list: [1, 2, 3] }))).toBe(code),
  );

  test('any run of pieces gives data or a SearchError', () => {
    const random = seeded(2);
    const pieces =
      '{{ }} { } " \\ , [ ] 1 x {{x}} {{.}} {{#x}} {{/x}} {{^x}} {{#toJson}} {{/toJson}} {{#join}} {{/join}} {{#url}} {{/url}}'.split(
        ' ',
      );
    let results = 0;
    for (let i = 0; i < 20_000; i++) {
      const text = random.many(1, 5, () => random.pick(pieces)).join('');
      const x = random.pick([null, 1, '"', '\ud800', [1, [2]], { x: 1 }, new Date(0)]);
      if (!codeOf(() => fill(random.chance(0.5) ? text : [text], { x }))) results++;
    }
    expect(results).toBeGreaterThan(1000);
  });
});

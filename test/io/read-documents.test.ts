import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { readDocuments } from '../../src/io/index.js';
import { SearchError } from '../../src/support/errors.js';
import { refusal } from '../support/errors.mjs';
import { seeded } from '../support/random.mjs';
import { damaged, SAVED_FORMS } from '../support/saved-files.mjs';
import { FILES, FILMS } from './samples.js';

describe.each(Object.entries(FILES))('%s', (format, text) => {
  test('is detected, or read by name', () => {
    expect(readDocuments(text)).toEqual(FILMS);
    expect(readDocuments(text, { format: format as 'csv' })).toEqual(FILMS);
  });

  test('reads the same however it was saved', () => {
    for (const [form, save] of Object.entries(SAVED_FORMS)) expect(readDocuments(save(text)), form).toEqual(FILMS);
  });

  test('gives documents or a refusal when damaged', () => {
    const random = seeded(1);
    for (let i = 0; i < 600; i++) {
      const input = damaged(text, random);
      try {
        if (!readDocuments(input).every((doc) => Object.getPrototypeOf(doc) === Object.prototype)) throw new Error();
      } catch (error) {
        expect(error, String(input)).toBeInstanceOf(SearchError);
      }
    }
  });
});

describe('tables', () => {
  const column = (cells: string[], delimiter = ',', options = {}) =>
    readDocuments(['x', ...cells].map((cell, i) => `${i || 'id'}${delimiter}"${cell}"\n`).join(''), options).map(
      (doc) => doc.x,
    );

  test.each<[string[], string, unknown[]]>([
    [['1', '-2.5', '1e-3', '.5'], ',', [1, -2.5, 0.001, 0.5]],
    [['7', '', 'n/a', 'NaN', '#DIV/0!'], ',', [7, undefined, undefined, undefined, undefined]],
    [['TRUE', 'false'], ',', [true, false]],
    [['1917', 'Heat', 'None'], ',', ['1917', 'Heat', 'None']],
    [['01234', '56789'], ',', ['01234', '56789']],
    [['+3120', '12E3'], ',', ['+3120', '12E3']],
    [['12345678901234567890', '1'], ',', ['12345678901234567890', '1']],
    [['555 123 456'], ',', ['555 123 456']],
    [['(1994)', '1994-'], ',', ['(1994)', '1994-']],
    [['1,234', '12,345,678.5', '3'], ',', [1234, 12_345_678.5, 3]],
    [['−0.5', '(1.50)', '2.25-', '７．５'], ',', [-0.5, -1.5, -2.25, 7.5]],
    [['7,9', '1.234,5', '1,234', '1\xA0000', '2 000,5'], ';', [7.9, 1234.5, 1.234, 1000, 2000.5]],
    [['7,9', '1,234'], '\t', [7.9, 1.234]],
    [['7.9', '1.234', "1'000"], ';', [7.9, 1.234, 1000]],
    [['1,2,3', '4,5'], ',', ['1,2,3', '4,5']],
  ])('types %j between %j', (cells, delimiter, values) => expect(column(cells, delimiter)).toEqual(values));

  test('an ambiguous number needs the decimal mark', () => {
    for (const cell of ['1.234', '1,234'])
      expect(refusal(() => column([cell], ';')).message).toMatch(/Line 2.*decimal/);
    expect(column(['1.234'], ';', { decimal: ',' })).toEqual([1234]);
    expect(column(['1.234'], ';', { decimal: '.' })).toEqual([1.234]);
  });

  test.each([
    ['a title and blank rows', 'Films of the year\n\nid,a,b\n,,\n1,x,y\n\n2,z,w\n'],
    ['a padded title', 'Films,,\nid,a,b\n1,x,y\n2,z,w\n'],
    ["Excel's sep line", 'sep=|\nid|a|b\n1|x|y\n2|z|w\n'],
    ['spaces and trailing delimiters', 'id ; a ; b;\n1 ; "x" ; y;\n2 ; z ; w;\n'],
    ['ids that became floats', 'id,a,b\n1.0,x,y\n2.0,z,w\n'],
  ])('reads %s', (_, text) => {
    expect(readDocuments(text)).toEqual([
      { id: 1, a: 'x', b: 'y' },
      { id: 2, a: 'z', b: 'w' },
    ]);
  });

  test('takes types, lists and repeated or empty names', () => {
    const text = 'zip,genre,tag,tag,,last\n12,"a, b",x,y,k,1\n34,c,x,,,2\n';
    expect(readDocuments(text, { types: { zip: 'string' }, split: { genre: ',' } })).toEqual([
      { zip: '12', genre: ['a', 'b'], tag: ['x', 'y'], column5: 'k', last: 1 },
      { zip: '34', genre: ['c'], tag: ['x'], last: 2 },
    ]);
    expect(readDocuments('a,b\n1,true', { types: false })).toEqual([{ a: '1', b: 'true' }]);
    expect(readDocuments('id\n1.10\n1.1')).toEqual([{ id: '1.10' }, { id: '1.1' }]);
  });

  test('gives back random cells, whatever is in them', () => {
    const random = seeded(2);
    const cell = () => `a${random.many(0, 6, () => random.pick([...'",;\t|\n é😀x'])).join('')}`;
    for (let i = 0; i < 300; i++) {
      const rows = random.many(1, 5, () => ({ id: cell(), constructor: cell(), c: cell() }));
      const delimiter = random.pick([...',;\t|']);
      const quoted = rows.map((row) => Object.values(row).map((text) => `"${text.replaceAll('"', '""')}"`));
      const text = [Object.keys(rows[0]), ...quoted].map((cells) => cells.join(delimiter)).join('\r\n');
      expect(readDocuments(text), text).toEqual(rows);
    }
  });
});

test('a bulk request gives what an empty index would hold', () => {
  const lines = [
    [{ index: { _id: 'a' } }, { n: 1, deep: { x: 1 } }],
    [{ create: { _id: 'b' } }, { n: 2 }],
    [{ update: { _id: 'a' } }, { doc: { deep: { y: 2 } } }],
    [{ delete: { _id: 'b' } }],
    [{ update: { _id: 'c' } }, { doc: { n: 3 }, doc_as_upsert: true }],
  ].flat();
  const held = [
    { key: 'a', n: 1, deep: { x: 1, y: 2 } },
    { key: 'c', n: 3 },
  ];
  expect(readDocuments(lines.map((line) => JSON.stringify(line)).join('\n'), { idField: 'key' })).toEqual(held);
  expect(readDocuments(JSON.stringify(lines), { idField: 'key' })).toEqual(held);
});

test.each([
  ['{"hits":{"hits":[{"_id":"a","_source":{"n":1}}]}}', [{ id: 'a', n: 1 }]],
  ['{"responseHeader":{},"response":{"docs":[{"id":"a"}]}}', [{ id: 'a' }]],
  ['{"films":[{"id":"a"}]}', [{ id: 'a' }]],
  ['{\n"id":1\n}\n{\n"id":2\n}', [{ id: 1 }, { id: 2 }]],
  [
    '{"id":12345678901234567890,"s":"12345678901234567890"}',
    [{ id: '12345678901234567890', s: '12345678901234567890' }],
  ],
  ['[id],[title]\n1,x', [{ '[id]': 1, '[title]': 'x' }]],
  [
    '<doc><field name="t">a</field><field name="t">b</field><doc><field name="id">c</field></doc></doc>',
    [{ t: ['a', 'b'], _childDocuments_: { id: 'c' } }],
  ],
])('reads %s', (text, documents) => expect(readDocuments(text)).toEqual(documents));

test('__proto__ is a field like any other', () => {
  for (const text of ['__proto__,b\nx,y', '{"__proto__":"x"}', '<doc><field name="__proto__">x</field></doc>']) {
    expect(Object.entries(readDocuments(text)[0])[0]).toEqual(['__proto__', 'x']);
  }
});

test('another code page is read when it is named', () => {
  const bytes = Uint8Array.of(0x61, 10, 0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2);
  expect(readDocuments(bytes, { encoding: 'windows-1251' })).toEqual([{ a: 'Привет' }]);
  expect(refusal(() => readDocuments(bytes)).message).toMatch(/unknown encoding: line 2/);
});

test.each<[unknown, object, RegExp]>([
  [' \n', {}, /empty/],
  [gzipSync(FILES.csv), {}, /gzip/],
  [42, {}, /text or bytes/],
  ['a,b\n1,"x\ny"\n1,2,3', {}, /Line 4: There are 3 cells for 2 columns/],
  ['a,b\n1,"open\n', {}, /Line 2: Cell 2 .* never closed/],
  ['a,b\n1,x', { types: { b: 'number' } }, /Line 2: "x" in "b" is not a number/],
  ['a,b\n1,x', { split: { bb: ',' } }, /nearest valid name is "b"/],
  ['[\n{"a":1},\n]', {}, /Line 3: This is not valid JSON/],
  ['{"a":1}\n{"a":2', {}, /Line 2: .*end of the file/],
  ['{"a":1}\n7', {}, /Line 2: Expected a document/],
  ['{"a":1}', { delimiter: ';' }, /does not apply to json/],
  ['{"index":{}}\n{"a":1}\n{"index":{}}', {}, /Line 3: No document follows/],
  ['<add>\n<doc>\n</add>', {}, /Line 3/],
  ['<html></html>', {}, /<html>/],
  ['a\n1', { fromat: 'csv' }, /"format"/],
])('refuses %j with %j', (input, options, message) => {
  expect(refusal(() => readDocuments(input as string, options)).message).toMatch(message);
});

// Normalization, folding, case and digits against the Unicode Character Database in Debian's unicode-data.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import * as plugins from '../../dist/plugins.js';
import { Report } from '../conformance/report.mjs';

const UCD = '/usr/share/unicode';
const report = new Report();
const fromHex = (codes) => String.fromCodePoint(...(codes.match(/\w+/g) ?? []).map((code) => parseInt(code, 16)));
const rows = (text) => text.match(/^[\dA-F].*/gm).map((line) => line.split('#')[0].split(/\s*;\s*/));

/** A function that checks what one part makes of a whole text. */
function checker(stage, type, options) {
  const analyze = plugins.createAnalyzer({ [stage]: [{ type, ...options }] });
  return (text, wanted) => {
    const got = analyze(text)[0].token;
    report.check(
      [type.name, options, escape(text)],
      got === wanted ? undefined : `${escape(got)}, not ${escape(wanted)}`,
    );
  };
}
const normalizers = (options) => [
  checker('filter', plugins.icuNormalizerFilter, options),
  checker('char_filter', plugins.icuNormalizerCharFilter, options),
];

const forms = ['nfc', 'nfkc'].flatMap((name) => ['compose', 'decompose'].map((mode) => normalizers({ name, mode })));
const tests = execFileSync('bzcat', [`${UCD}/NormalizationTest.txt.bz2`], { encoding: 'utf8', maxBuffer: 1e8 });
for (const [source, ...results] of rows(tests)) {
  forms.forEach((checks, i) => checks.forEach((check) => check(fromHex(source), fromHex(results[i]))));
}

const caseFolded = new Map();
for (const [range, property, value] of rows(readFileSync(`${UCD}/DerivedNormalizationProps.txt`, 'utf8'))) {
  if (property !== 'NFKC_CF') continue;
  const [first, last = first] = range.split('..').map((code) => parseInt(code, 16));
  for (let code = first; code <= last; code++) caseFolded.set(String.fromCodePoint(code), fromHex(value));
}

const foldsForms = normalizers({});
const folds = checker('filter', plugins.icuFoldingFilter);
const foldsDigits = checker('filter', plugins.decimalDigitFilter);
for (const [code, name, category, , , , digit] of rows(readFileSync(`${UCD}/UnicodeData.txt`, 'utf8'))) {
  if (category === 'Cs') continue;
  const letter = fromHex(code);
  for (const check of foldsForms) check(letter, caseFolded.get(letter) ?? letter);
  foldsDigits(letter, digit || letter);
  if (digit) folds(letter, digit);
  if (category === 'Pd') folds(letter, '-');
  // The name of a letter says what it is without its accents.
  const [, base] = /^LATIN \w+ LETTER (\w) WITH /.exec(name) ?? [];
  if (base && letter.normalize('NFD') !== letter) folds(letter, base.toLowerCase());
  if (/^(GREEK|CYRILLIC) \w+ LETTER/.test(name) && letter.normalize('NFD').length > 1 && !/GEGRAMMENI/.test(name)) {
    const bare = letter.normalize('NFD')[0];
    folds(letter, caseFolded.get(bare) ?? bare);
  }
}

console.log(`unicode-filters: ${report.passed} passed, ${report.failed} failed`);
process.exitCode = report.failed ? 1 : 0;

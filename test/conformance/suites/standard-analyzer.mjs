// The standard and English analyzers, on random text that is dense in the hard cases of Unicode word breaking.
import { createIndex } from '../../../dist/index.js';
import { seeded } from '../../support/random.mjs';
import { call } from '../opensearch.mjs';
import { difference } from '../report.mjs';

const ALPHABETS = [
  `ab Z09_.,:;'"-`,
  `אבa1'"_. \u05f3\u05f4\u0301`,
  'カナーひら漢字々한글a1_ ・\u3099ｶ',
  'ไทยั่ລາວa1 \u0301\u200d\u00ad',
  '😀👩🏽❤©Ⓜℹ🇩🇪#1a \u200d\ufe0f\ufe0e\u20e3\u{e0067}\u{e007f}🏴',
  'İΣσßéÉǅ’·.٣٫a\u0301\u200b ',
].map((letters) => Array.from(letters));

export default async function ({ url, report, seed, scale }) {
  const random = seeded(seed);
  const index = createIndex();
  const anyCharacter = () => String.fromCodePoint(random.pick([random.int(1, 0xd7ff), random.int(0xe000, 0x1ffff)]));
  const texts = ['a'.repeat(600), `${'_'.repeat(600)}a`, `${'1.'.repeat(300)} x`, "The dogs' owner's running happily"];
  for (let i = 0; i < 600 * scale; i++) {
    const letters = ALPHABETS[i % (ALPHABETS.length + 1)];
    texts.push(random.many(20, 60, () => (letters ? random.pick(letters) : anyCharacter())).join(''));
  }
  for (const [i, text] of texts.entries()) {
    const request = { analyzer: i % 4 === 3 ? 'english' : 'standard', text };
    const theirs = await call(`${url('opensearch')}/_analyze`, 'POST', request);
    const ours = index.analyze(request);
    const at = ours.tokens.findIndex((token, t) => difference(token, theirs.tokens[t]));
    const near = Array.from(
      text.substr(Math.min(ours.tokens[at]?.start_offset, theirs.tokens[at]?.start_offset), 14),
      (letter) => letter.codePointAt(0).toString(16),
    );
    report.check(near.join(' '), difference(ours, theirs) && JSON.stringify([ours.tokens[at], theirs.tokens[at]]));
  }
}

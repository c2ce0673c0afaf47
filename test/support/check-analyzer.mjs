// The checks that every analyzer must pass, and text that is likely to break one.
import { seeded } from './random.mjs';

/** Characters that meet badly. Each string is drawn from alone, so that its hard cases come up often. */
export const ALPHABETS = [
  `ab Z09_.,:;'"-`,
  `aAbB1 2-_'s’S.`,
  'ab1 .-/@:&?#=_',
  'カナーひら漢字々한글a1_ ・\u3099ｶﾞﾊﾟＡ１𠮷',
  'ไทยั่ລາວa1 \u0301\u200d\u00ad',
  '😀👩🏽❤©🇩🇪#1a \u200d\ufe0f\u20e3𐐀𐐨𝟗',
  'İIıΣσςάΐßéÉǅæØ’·.٣५a\u0301\u0307\u00a0\u2003\t\n ',
  'приветЁйאב"كتابـَहिन्दी ',
].map((letters) => Array.from(letters));

/** Well-formed random text: mostly from one of `ALPHABETS` or from `words`, and else from anywhere in Unicode. */
export function randomText(random, words = []) {
  const anyCharacter = () => String.fromCodePoint(random.pick([random.int(1, 0xd7ff), random.int(0xe000, 0x1ffff)]));
  if (words.length && random.chance(0.5)) return random.many(1, 12, () => random.pick(words)).join(' ');
  const letters = random.chance(0.8) && random.pick(ALPHABETS);
  return random.many(0, 40, () => (letters ? random.pick(letters) : anyCharacter())).join('');
}

/** What is wrong with the tokens that `analyze` gave for `text`, or undefined. */
export function tokensFault(text, tokens) {
  let last = { start_offset: 0, position: 0 };
  for (const token of tokens) {
    const fault =
      (!(token.start_offset >= last.start_offset) && 'the start offset goes back') ||
      (!(token.end_offset >= token.start_offset && token.end_offset <= text.length) && 'the end is out of range') ||
      (!(token.position >= last.position) && 'the position goes back') ||
      (/\p{Cs}/u.test(token.token) && 'the term holds half a surrogate pair');
    if (fault) return `${fault}: ${JSON.stringify(token)} in ${JSON.stringify(text.slice(0, 200))}`;
    last = token;
  }
}

/**
 * Throws unless offsets stay in range and in order, positions never go back, no term holds half a surrogate pair, and
 * the same text gives the same tokens again. `analyze(text)` gives tokens as `index.analyze` does. `words` are mixed
 * into the text. Returns the number of tokens checked.
 */
export function checkAnalyzer(analyze, { seed = 1, rounds = 200, words = [] } = {}) {
  const random = seeded(seed);
  const texts = ['', ' ', `a${'𐐨'.repeat(300)}`, '😀'.repeat(300), 'a'.repeat(600)];
  for (let i = 0; i < rounds; i++) texts.push(randomText(random, words));
  let count = 0;
  for (const text of texts) {
    const tokens = analyze(text);
    const isStable = JSON.stringify(analyze(text)) === JSON.stringify(tokens);
    const fault = isStable ? tokensFault(text, tokens) : `a second run differs on ${JSON.stringify(text)}`;
    if (fault) throw new Error(fault);
    count += tokens.length;
  }
  return count;
}

// Compares tokens with OpenSearch's, counts those that differ, and finds the cause.
import { readFileSync } from 'node:fs';
import { call } from './opensearch.mjs';
import { difference } from './report.mjs';

const LEAST_AGREEMENT = 0.999;

/** The Unicode version that brought each code point. */
function readAges() {
  const ages = new Float32Array(0x110000).fill(Infinity);
  const table = readFileSync('/usr/share/unicode/DerivedAge.txt', 'utf8');
  for (const [, first, last = first, age] of table.matchAll(/^(\w+)(?:\.\.(\w+))?\s*; ([\d.]+)/gm)) {
    ages.fill(Number(age), parseInt(first, 16), parseInt(last, 16) + 1);
  }
  return ages;
}

/** How many tokens one side has and the other lacks. Positions are compared as steps, so one slip counts once. */
function countDiffering(ours, theirs) {
  const keys = (tokens) =>
    tokens.map((token, i) => JSON.stringify({ ...token, position: token.position - (tokens[i - 1]?.position ?? 0) }));
  const lacking = (a, b) => a.filter((key) => !b.includes(key)).length;
  return Math.max(1, lacking(keys(ours), keys(theirs)), lacking(keys(theirs), keys(ours)));
}

/** Why a text may differ, and the characters to blame. A cause holds only if the text agrees without them. */
const CAUSES = {
  'the character is newer than the Unicode 13 of Java 17': (letter, age) => age > 13,
  'classic knows only the letters of Unicode 3.0 there': (letter, age, { tokenizer }) =>
    tokenizer?.type === 'classic' && (age > 3 || /[\u0b83\p{Lm}\p{Nl}]/u.test(letter)),
  'OpenSearch cuts a surrogate pair in half': (letter, age, { filter, tokenizer }) =>
    (filter?.[0].type === 'truncate' || /\(\?</.test(tokenizer?.pattern)) && letter.length > 1,
  'OpenSearch does not lower Irish text past U+FFFF': (letter, age, { filter }) =>
    filter?.[0].language === 'irish' && letter.length > 1,
};

/** `compare` runs one `_analyze` request on both twins. `finish` reports the share of tokens that agree. */
export function tokenComparison({ index, url }, report) {
  const ages = readAges();
  const causes = new Map();
  let total = 0;
  async function runBoth(definition, text) {
    const request = { ...definition, text: text || ' ' };
    const { tokens, error } = await call(`${url}/_analyze`, 'POST', request);
    if (error) throw new Error(JSON.stringify([request, error]));
    return [index.analyze(request).tokens, tokens];
  }
  async function findCause(definition, text) {
    let rest = Array.from(text);
    for (const [cause, blames] of Object.entries(CAUSES)) {
      rest = rest.filter((letter) => !blames(letter, ages[letter.codePointAt(0)], definition));
      if (!difference(...(await runBoth(definition, rest.join(''))))) return cause;
    }
  }
  return {
    async compare(definition, text) {
      const [ours, theirs] = await runBoth(definition, text);
      const found = difference(ours, theirs);
      const cause = found && (await findCause(definition, text));
      total += theirs.length;
      if (found) causes.set(cause, (causes.get(cause) ?? 0) + countDiffering(ours, theirs));
      if (!cause) report.check({ ...definition, text }, found);
    },
    finish(configurations) {
      const agreement = 1 - [...causes.values()].reduce((sum, count) => sum + count, 0) / total;
      report.note(`${configurations} configurations, ${total} tokens, ${(100 * agreement).toFixed(3)}% agree`);
      for (const [cause = 'no known cause', count] of causes) report.note(`${count} tokens differ: ${cause}`);
      report.check('the share of tokens that agree', agreement < LEAST_AGREEMENT ? `only ${agreement}` : undefined);
    },
  };
}

// Porter's algorithm of 1980, with his two later amendments to step 2 (bli, logi).

const STEP_2 =
  'ational:ate tional:tion enci:ence anci:ance izer:ize bli:ble alli:al entli:ent eli:e ousli:ous ization:ize ' +
  'ation:ate ator:ate alism:al iveness:ive fulness:ful ousness:ous aliti:al iviti:ive biliti:ble logi:log';
const STEP_3 = 'icate:ic ative: alize:al iciti:ic ical:ic ful: ness:';
const STEP_4 =
  'al: ance: ence: er: ic: able: ible: ant: ement: ment: ent: sion:s tion:t ou: ism: ate: iti: ous: ive: ize:';

let steps: string[][][] | undefined;

/** Whether the letter at `at` is a consonant. A y is one unless a consonant comes before it. */
function isConsonant(word: string, at: number): boolean {
  let start = at;
  while (start >= 0 && word[start] === 'y') start--;
  const before = start >= 0 && !'aeiou'.includes(word[start]);
  return (at - start) % 2 ? !before : before;
}

/** Counts the changes from vowel to consonant in the first `end` letters, up to two. -1 if there is no vowel. */
function measure(word: string, end: number): number {
  let count = -1;
  let wasConsonant = false;
  for (let i = 0; i < end && count < 2; i++) {
    const consonant: boolean = word[i] === 'y' ? !wasConsonant : !'aeiou'.includes(word[i]);
    if (!consonant && count < 0) count = 0;
    else if (consonant && !wasConsonant && count >= 0) count++;
    wasConsonant = consonant;
  }
  return count;
}

function endsInShortSyllable(word: string, end: number): boolean {
  const shape = end > 2 && isConsonant(word, end - 3) && !isConsonant(word, end - 2) && isConsonant(word, end - 1);
  return shape && !'wxy'.includes(word[end - 1]);
}

function removeInflection(word: string): string {
  if (word.endsWith('sses') || word.endsWith('ies')) word = word.slice(0, -2);
  else if (word.endsWith('s') && !word.endsWith('ss')) word = word.slice(0, -1);
  if (word.endsWith('eed')) return measure(word, word.length - 3) > 0 ? word.slice(0, -1) : word;
  const end = word.length - (word.endsWith('ed') ? 2 : word.endsWith('ing') ? 3 : 0);
  if (end === word.length || measure(word, end) < 0) return word;
  const stem = word.slice(0, end);
  if (['at', 'bl', 'iz'].includes(stem.slice(-2))) return `${stem}e`;
  if (stem[end - 1] === stem[end - 2] && isConsonant(stem, end - 1)) {
    return 'lsz'.includes(stem[end - 1]) ? stem : stem.slice(0, -1);
  }
  return measure(stem, end) === 1 && endsInShortSyllable(stem, end) ? `${stem}e` : stem;
}

export function porterStem(word: string): string {
  if (word.length < 3) return word;
  word = removeInflection(word);
  if (word.endsWith('y') && measure(word, word.length - 1) >= 0) word = `${word.slice(0, -1)}i`;
  steps ??= [STEP_2, STEP_3, STEP_4].map((step) => step.split(' ').map((rule) => rule.split(':')));
  for (let step = 0; step < 3; step++) {
    const rule = steps[step].find(([suffix]) => word.endsWith(suffix));
    if (!rule) continue;
    const stem = word.slice(0, -rule[0].length);
    // In step 4 the s or t before "ion" belongs to the stem, and counts towards its measure.
    const measured = step === 2 ? stem + rule[1] : stem;
    if (measure(measured, measured.length) > step >> 1) word = stem + rule[1];
  }
  if (word.endsWith('e')) {
    const size = measure(word, word.length - 1);
    if (size > 1 || (size === 1 && !endsInShortSyllable(word, word.length - 1))) word = word.slice(0, -1);
  }
  return word.endsWith('ll') && measure(word, word.length) > 1 ? word.slice(0, -1) : word;
}

type Rule = readonly [ending: string, replacement?: string];

/** Parsed lists of endings, by last letter and longest first. The keys are literals in the stemmers, so it is bounded. */
const parsed = /* @__PURE__ */ new Map<string, Record<string, Rule[] | undefined>>();

function longestRule(text: string, list: string, from: number, end: number): Rule | undefined {
  let byLetter = parsed.get(list);
  if (!byLetter) {
    parsed.set(list, (byLetter = {}));
    const rules = list.split(' ').map((rule) => rule.split(':') as unknown as Rule);
    for (const rule of rules.sort((a, b) => b[0].length - a[0].length)) (byLetter[rule[0].at(-1)!] ??= []).push(rule);
  }
  return byLetter[text[end - 1]]?.find(([ending]) => end - ending.length >= from && text.endsWith(ending, end));
}

/**
 * A word being stemmed. Endings are listed with spaces between them, and `ies:y` names a replacement. Of a list, only
 * the longest ending that fits counts. A region, such as Snowball's R1, is given as the place where it starts.
 */
export class Word {
  text: string;
  /** Where the ending that was last found starts. */
  at = 0;
  private replacement?: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Finds an ending that lies within a region. With an `end`, the letters from there on count as part of it. */
  has(list: string, region = 0, end = this.text.length): boolean {
    const rule = longestRule(this.text, list, region, end);
    if (rule) {
      this.at = end - rule[0].length;
      this.replacement = rule[1];
    }
    return !!rule;
  }

  /** Whether one of the list comes just before the ending that was found. */
  follows(list: string, region = 0): boolean {
    return !!longestRule(this.text, list, region, this.at);
  }

  /** Whether a letter comes before the ending that was found, and is none of `letters`. */
  followsOther(letters: string): boolean {
    return this.at > 0 && !letters.includes(this.text[this.at - 1]);
  }

  /** Removes or replaces the ending that was found, if it lies within the region. */
  cut(region = 0, replacement = this.replacement ?? ''): boolean {
    if (this.at >= region) this.text = this.text.slice(0, this.at) + replacement;
    return this.at >= region;
  }

  /** Cuts the word's longest ending, if that one lies within the region. */
  drop(list: string, region?: number): boolean {
    return this.has(list) && this.cut(region);
  }

  /** Cuts the longest of the endings that lie within the region. */
  dropWithin(list: string, region: number): boolean {
    return this.has(list, region) && this.cut();
  }

  /** Finds the longest ending of all the lists within the region, and gives the result of its list's action. */
  choose(actions: Readonly<Record<string, () => unknown>>, region = 0): unknown {
    let best = '';
    let start = Infinity;
    for (const list in actions) {
      if (!this.has(list, region) || this.at >= start) continue;
      best = list;
      start = this.at;
    }
    return best && this.has(best, region) && actions[best]();
  }
}

/** The place after the first consonant that follows a vowel, from `start` on. From 0 that is R1, and from R1 it is R2. */
export function regionAfter(text: string, vowels: string, start = 0): number {
  while (start < text.length && !vowels.includes(text[start])) start++;
  while (start < text.length && vowels.includes(text[start])) start++;
  return Math.min(start + 1, text.length);
}

/** The cheapest way from one sequence to another, where an insertion or a deletion costs 1. */
function alignmentCost(n: number, m: number, substitution: (i: number, j: number) => number): number {
  let row = Array.from({ length: n + 1 }, (_, i) => i);
  for (let j = 0; j < m; j++) {
    const next = [j + 1];
    for (let i = 0; i < n; i++) next.push(Math.min(next[i] + 1, row[i + 1] + 1, row[i] + substitution(i, j)));
    row = next;
  }
  return row[n];
}

function levenshtein(a: string, b: string): number {
  if (!a || !b) return +(a === b);
  return 1 - Math.fround(alignmentCost(a.length, b.length, (i, j) => +(a[i] !== b[j])) / Math.max(a.length, b.length));
}

/** Kondrak's measure: edits between the grams that end at each letter. Padding that both have does not count. */
function ngram(a: string, b: string, size: number): number {
  const longest = Math.max(a.length, b.length);
  if (!a || !b) return +(a === b);
  if (a.length < size || b.length < size) return a.split('').filter((unit, i) => unit === b[i]).length / longest;
  const substitution = (i: number, j: number): number => {
    const counted = Math.min(size, Math.max(i, j) + 1);
    let differing = 0;
    for (let back = 0; back < counted; back++) differing += +(a[i - back] !== b[j - back]);
    return differing / counted;
  };
  return 1 - alignmentCost(a.length, b.length, substitution) / longest;
}

/** With Lucene's bonus for a common prefix of any length. */
function jaroWinkler(a: string, b: string): number {
  const [short, long] = a.length > b.length ? [b, a] : [a, b];
  const reach = Math.max(0, (long.length >> 1) - 1);
  const taken = new Set<number>();
  const matched = short.split('').filter((unit, i) => {
    let at = long.indexOf(unit, i - reach);
    while (taken.has(at)) at = long.indexOf(unit, at + 1);
    return at >= 0 && at <= i + reach && taken.add(at);
  });
  const count = matched.length;
  if (!count) return 0;
  const swapped = [...taken].sort((x, y) => x - y).filter((at, i) => long[at] !== matched[i]).length >> 1;
  const jaro = (count / a.length + count / b.length + (count - swapped) / count) / 3;
  let prefix = 0;
  while (prefix < short.length && a[prefix] === b[prefix]) prefix++;
  return jaro < 0.7 ? jaro : jaro + Math.min(0.1, 1 / long.length) * prefix * (1 - jaro);
}

/** How alike two strings are, from 0 to 1, by the names that `strdist` knows. */
export function stringSimilarities(): Record<string, (a: string, b: string, size: number) => number> {
  return { edit: levenshtein, jw: jaroWinkler, ngram };
}

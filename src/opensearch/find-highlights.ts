// OpenSearch 2 ignores `matched_fields`, so it would leave unmarked what `find` matches in the unstemmed subfields:
// prefixes, typos and phrases. The cluster marks whole values field by field instead, and the fragments are cut here.
import { countTerms, cutPassages, formatPassage, scorePassage, type Mark } from '../highlight/fragments.js';
import type { OpenResponse } from '../search/response.js';
import { getOwn, isObject, type JsonObject } from '../support/json.js';

/** The defaults of `fragment_size` and `number_of_fragments`. */
const FRAGMENT_SIZE = 100;
const FRAGMENTS = 5;
const CHARACTERS: Readonly<Record<string, string>> = {
  quot: '"',
  amp: '&',
  lt: '<',
  gt: '>',
  '#x27': "'",
  '#x2F': '/',
};

interface MarkedValue {
  readonly text: string;
  readonly marks: Mark[];
}

function readMarked(html: string): MarkedValue {
  let text = '';
  const marks: Mark[] = [];
  for (const [i, escaped] of html.split(/<\/?em>/).entries()) {
    const piece = escaped.replace(/&(quot|amp|lt|gt|#x27|#x2F);/g, (_, name: string) => CHARACTERS[name]);
    if (i % 2) marks.push({ start: text.length, end: text.length + piece.length, term: piece.toLowerCase() });
    text += piece;
  }
  return { text, marks };
}

/** The texts at a dotted path, in the order of the document. */
function textsAt(value: unknown, wanted: string, path = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => textsAt(item, wanted, path));
  if (!isObject(value)) return path === wanted ? [String(value).trim()] : [];
  return Object.entries(value).flatMap(([key, item]) => textsAt(item, wanted, path ? `${path}.${key}` : key));
}

/** The best fragments of a field with the values `texts`, from the marked copies of those that match. */
function fragmentsOf(texts: readonly string[], copies: readonly string[]): string[] {
  const marksOf = new Map<string, Mark[]>();
  for (const { text, marks } of copies.map(readMarked)) marksOf.set(text, [...(marksOf.get(text) ?? []), ...marks]);
  const all = [...texts, ...[...marksOf.keys()].filter((text) => !texts.includes(text))];
  const marks = all.map((text) => (marksOf.get(text) ?? []).toSorted((a, b) => a.start - b.start || a.end - b.end));
  const totals = countTerms(marks.flat());
  const { length } = all.join(' ');
  let offset = 0;
  const scored = all.flatMap((text, i) => {
    const start = offset;
    offset += text.length + 1;
    return cutPassages(text, marks[i], FRAGMENT_SIZE, false).map((passage) => ({
      passage,
      score: scorePassage(passage, start, length, totals),
    }));
  });
  const best = new Set(scored.toSorted((a, b) => b.score - a.score).slice(0, FRAGMENTS));
  return scored
    .filter((entry) => best.has(entry))
    .map(({ passage }) => formatPassage(passage, '<em>', '</em>', true).trim());
}

/** Runs a request of `find`, and gives each highlighted field the marks of all its `matched_fields`. */
export async function withMatchedFields(
  request: JsonObject,
  run: (request: JsonObject) => Promise<OpenResponse>,
): Promise<OpenResponse> {
  const highlight = request.highlight as { fields: Record<string, { matched_fields?: string[] }> } | undefined;
  const groups = Object.entries(highlight?.fields ?? {}).flatMap(([name, { matched_fields: matched }]) =>
    matched ? [[name, matched] as const] : [],
  );
  if (!groups.length) return run(request);
  const fields = Object.fromEntries(groups.flatMap(([, matched]) => matched.map((name) => [name, {}])));
  const response = await run({ ...request, highlight: { ...highlight, fields, number_of_fragments: 0 } });
  for (const hit of response.hits.hits) {
    const marked = hit.highlight as Record<string, string[]> | undefined;
    if (!marked) continue;
    hit.highlight = Object.fromEntries(
      groups.flatMap(([name, matched]) => {
        const copies = matched.flatMap((field) => (getOwn(marked, field) as string[] | undefined) ?? []);
        return copies.length ? [[name, fragmentsOf(textsAt(hit._source, name), copies)]] : [];
      }),
    );
  }
  return response;
}

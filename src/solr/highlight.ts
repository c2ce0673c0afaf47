import type { PlacedToken } from '../analysis/analyzer.js';
import { countTerms, formatPassage, scorePassage, type Mark, type Passage } from '../highlight/fragments.js';
import { marksByValue, matchersOf } from '../highlight/matches.js';
import { BoolQuery } from '../query/bool.js';
import { PhraseQuery } from '../query/phrase-query.js';
import type { Query } from '../query/query.js';

import { fieldTokens, sourceTexts } from '../schema/source-values.js';
import type { RankedDoc } from '../search/plan.js';
import { bisect } from '../support/arrays.js';
import { fail } from '../support/errors.js';
import type { JsonObject } from '../support/json.js';
import type { Params } from './params.js';
import { runnable } from './query/clauses.js';
import type { SolrRequest } from './request.js';
import { words } from './scanner.js';
import type { SolrField } from './schema/fields.js';

const PARAMETERS =
  'fl q qparser method snippets fragsize fragsizeIsMinimum fragAlignRatio tag.pre tag.post tag.ellipsis simple.pre ' +
  'simple.post encoder requireFieldMatch defaultSummary bs.type bs.separator maxAnalyzedChars weightMatches ' +
  // These must have their defaults, or choose how Solr finds the same matches.
  'usePhraseHighlighter highlightMultiTerm offsetSource ' +
  // Solr's unified highlighter ignores these too.
  'mergeContiguous alternateField maxAlternateFieldLength preserveMulti fragmenter';

/** Each match ends where Java's break iterators find a boundary. */
const BREAKS = {
  SENTENCE: /[!?。！？][!?.。！？"'\p{Pe}\p{Pf}]*\s*|\.["'\p{Pe}\p{Pf}]*\s+(?=[^\s\p{Ll}\p{N}])|\u2029/gu,
  WORD: /\p{L}[\p{L}\p{M}]*(?:[-_'".]\p{L}[\p{L}\p{M}]*|\p{N}+(?:[',."]\p{N}+)*[\p{L}\p{M}]*)*|[$#]?\p{N}+(?:[',."]\p{N}+)*[%\p{L}\p{N}]*|\s+|[^]/gu,
  CHARACTER: /[^]\p{M}*/gu,
};

/** Cuts one value into passages of about `hl.fragsize` around its marks, as Solr's unified highlighter does. */
function cutter(params: Params): (text: string, marks: readonly Mark[]) => Passage[] {
  const type = params.choice('hl.bs.type', ['SENTENCE', 'WORD', 'CHARACTER', 'SEPARATOR', 'WHOLE']);
  const size = params.integer('hl.fragsize', 70, 0);
  const ratio = Math.fround(params.number('hl.fragAlignRatio', 0.33, 0));
  const atLeast = params.boolean('hl.fragsizeIsMinimum', true);
  const separator = type === 'SEPARATOR' ? params.required('hl.bs.separator') : '';
  const [lead, tail] =
    size > 1 ? [ratio, Math.fround(1 - ratio)].map((share) => Math.trunc(Math.fround(size * share))) : [0, 0];
  return (text, marks) => {
    if (!size || type === 'WHOLE') return [{ text, start: 0, end: text.length, marks: [...marks] }];
    const ends =
      type === 'SEPARATOR'
        ? text.split('').flatMap((unit, at) => (unit === separator ? at + 1 : []))
        : Array.from(text.matchAll(BREAKS[type]), (match) => match.index + match[0].length);
    const breaks = [0, ...ends, text.length];
    const before = (at: number): number => breaks[bisect(breaks.length, (i) => breaks[i] <= at) - 1] ?? 0;
    const after = (at: number): number => breaks[bisect(breaks.length, (i) => breaks[i] < at)] ?? text.length;
    const opening = (from: number, goal = from - 1 - lead): number =>
      !atLeast && goal > 0 && after(goal) - goal < goal - before(goal) && after(goal) < from
        ? after(goal)
        : before(goal);
    const closing = (from: number, goal = from + 1 + tail): number =>
      !atLeast && goal < text.length && goal - before(goal) < after(goal) - goal && before(goal) > from
        ? before(goal)
        : after(goal);
    if (!marks.length) return [{ text, start: 0, end: closing(0, size), marks: [] }];
    const passages: Passage[] = [];
    for (const mark of marks) {
      const lastEnd = passages.at(-1)?.end ?? 0;
      if (mark.start >= lastEnd) {
        const middle = (mark.start + mark.end) >> 1;
        const start = Math.min(mark.start, Math.max(opening(Math.max(mark.start + 1, middle)), lastEnd));
        passages.push({ text, start, end: Math.max(mark.end, closing(Math.min(mark.end - 1, middle))), marks: [] });
      }
      const passage = passages.at(-1)!;
      passage.marks.push(mark);
      passage.end = Math.max(passage.end, mark.end);
    }
    return passages;
  };
}

/** Joins the words of each match of a phrase. The matches of a phrase or a pattern count as those of one term. */
function wholeMatches(leaf: Query, picked: readonly PlacedToken[]): PlacedToken[] {
  const size = leaf instanceof PhraseQuery ? leaf.slots.length : 1;
  return Array.from({ length: picked.length / size }, (_, i) => {
    const group = picked.slice(i * size, (i + 1) * size);
    const term = size > 1 || leaf.accepts ? String(leaf) : group[0].term;
    const startOffset = Math.min(...group.map((token) => token.startOffset));
    return { ...group[0], term, startOffset, endOffset: Math.max(...group.map((token) => token.endOffset)) };
  });
}

/**
 * The tokens that a query matches. With `whole`, which is `hl.weightMatches`, words that are required together count
 * only together. Undefined for a query that says nothing about these tokens.
 */
function matchesIn(
  query: Query,
  tokens: PlacedToken[],
  whole: boolean,
  only?: string,
): readonly PlacedToken[] | undefined {
  if (query.field) {
    if (only !== undefined && query.field.name !== only) return undefined;
    const picked = matchersOf(query).flatMap((matcher) => matcher.pick(() => tokens));
    return whole ? wholeMatches(query, picked) : picked;
  }
  const parts = query.children?.map((child) => matchesIn(child, tokens, whole, only));
  if (!parts?.some(Boolean)) return undefined;
  const required = whole && query instanceof BoolQuery ? parts.slice(0, query.must.length) : [];
  return required.some((part) => part?.length === 0) ? [] : parts.flatMap((part) => part ?? []);
}

function fieldHighlighter(
  request: SolrRequest,
  { name, field }: SolrField,
  query: Query,
): (source: unknown) => string[] {
  const params = request.params.forField(name);
  const only = params.boolean('hl.requireFieldMatch') ? name : undefined;
  const whole = params.boolean('hl.weightMatches', true);
  const [pre, post] = ['pre', 'post'].map(
    (side, i) => params.get(`hl.tag.${side}`) ?? params.get(`hl.simple.${side}`) ?? (i ? '</em>' : '<em>'),
  );
  const escapes = params.choice('hl.encoder', ['simple', '', 'html']) === 'html';
  const count = params.integer('hl.snippets', 1, 1);
  const longest = params.integer('hl.maxAnalyzedChars', 51_200);
  const ellipsis = params.get('hl.tag.ellipsis');
  const cut = cutter(params);
  return (source) => {
    let room = longest < 0 ? Infinity : longest;
    const texts = sourceTexts(request.context.schema, field, source).flatMap((text) => {
      const kept = room > 0 ? [text.slice(0, room)] : [];
      room -= text.length + 1;
      return kept;
    });
    const tokens = fieldTokens(field, texts);
    const found = matchesIn(query, tokens, whole, only) ?? [];
    // The same word may be sought in several fields, and a phrase may run on into the next value.
    const distinct = new Map(found.map((token) => [`${token.startOffset} ${token.endOffset} ${token.term}`, token]));
    const marks = marksByValue(texts, [...distinct.values()]).map((own, i) =>
      own.map((mark) => ({ ...mark, end: Math.min(mark.end, texts[i].length) })),
    );
    const totals = whole ? new Map(found.map(({ term }) => [term, 1])) : countTerms(marks.flat());
    const length = texts.join(' ').length;
    let offset = 0;
    const scored = texts.flatMap((text, i) => {
      const start = offset;
      offset += text.length + 1;
      return (marks[i].length ? cut(text, marks[i]) : []).map((passage) => ({
        passage,
        score: Math.fround(scorePassage(passage, start, length, totals)),
      }));
    });
    const top = new Set(
      scored
        .toReversed()
        .sort((a, b) => b.score - a.score)
        .slice(0, count),
    );
    const passages = scored.filter((entry) => top.has(entry)).map(({ passage }) => passage);
    if (!passages.length && texts[0] && params.boolean('hl.defaultSummary')) passages.push(...cut(texts[0], []));
    const snippets: string[] = [];
    passages.forEach((passage, i) => {
      const continues =
        i && passage.start && passage.start === passages[i - 1].end && passage.text === passages[i - 1].text;
      snippets.push((continues ? snippets.pop() : '') + formatPassage(passage, pre, post, escapes));
    });
    return ellipsis === undefined || !snippets.length ? snippets : [snippets.join(ellipsis)];
  };
}

/** The response's `highlighting`. `main` is what the main query's parser offers to highlight. */
export function highlighting(
  request: SolrRequest,
  main: { query: Query | undefined; fields: readonly string[] },
  docs: readonly RankedDoc[],
): JsonObject {
  const { params, schema } = request;
  params.allow('hl.', PARAMETERS);
  params.choice('hl.method', ['unified']);
  for (const name of ['hl.usePhraseHighlighter', 'hl.highlightMultiTerm']) {
    if (!params.boolean(name, true)) fail('unsupported', `${name}=false is not supported.`, [name]);
  }
  if (!schema.schema.keepsSource)
    fail('unsupported', 'Highlighting reads _source, which is off in this index.', ['hl']);
  const own = params.get('hl.q');
  const query =
    own === undefined ? main.query : request.parse(own, ['hl.q'], params.get('hl.qparser') ?? params.get('defType'));

  const listed = words(params.all('hl.fl'));
  const names = (listed.length ? listed : main.fields).flatMap((name) =>
    name.includes('*') ? schema.matching(name) : name,
  );
  const highlighters = [...new Set(names)].flatMap((name) => {
    const declared = schema.declaration(name);
    const usable = declared?.stored && (declared.kind === 'text' || declared.kind === 'string');
    return usable ? [[name, fieldHighlighter(request, schema.get(name, ['hl.fl']), runnable(query))] as const] : [];
  });
  return Object.fromEntries(
    docs.map(({ leaf, doc }) => {
      const source: unknown = JSON.parse(leaf.segment.source(doc));
      const entries = highlighters.map(([name, highlight]) => [name, highlight(source)] as const);
      return [leaf.segment.id(doc), Object.fromEntries(entries.filter(([, snippets]) => snippets.length))];
    }),
  );
}

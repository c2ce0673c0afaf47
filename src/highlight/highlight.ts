import type { QueryContext } from '../query/context.js';
import { sourceOf } from '../query/nested-docs.js';
import type { Field } from '../schema/field.js';
import { matchingFields } from '../schema/matching-fields.js';
import { fieldTokens, hasWords, sourceTexts } from '../schema/source-values.js';
import type { RequestPart } from '../search/plan.js';
import { fail } from '../support/errors.js';
import { setOwn } from '../support/json.js';
import { Options, readObject } from '../support/options.js';
import { countTerms, cutPassages, formatPassage, mergeMarks, opening, scorePassage, type Mark } from './fragments.js';
import { marksByValue, matchersOf, type Matcher } from './matches.js';

const FIELD_OPTIONS = [
  'type',
  'pre_tags',
  'post_tags',
  'tags_schema',
  'encoder',
  'fragment_size',
  'number_of_fragments',
  'no_match_size',
  'order',
  'boundary_scanner',
  'require_field_match',
  'highlight_query',
  'matched_fields',
  'offsets',
];

interface Highlighter {
  readonly offsets: boolean;
  mark(textsOf: (field: Field) => readonly string[], matchers: readonly Matcher[]): Mark[][];
  fragments(texts: readonly string[], marks: readonly Mark[][]): string[];
}

/** A field's own options stand above the shared ones. */
function readHighlighter(context: QueryContext, own: Options, shared: Options): (field: Field) => Highlighter {
  const from = (key: string): Options => (own.has(key) ? own : shared);
  const integer = (key: string, fallback: number): number => from(key).integer(key, fallback);
  const choice = (key: string, ...choices: string[]): string => from(key).choice(key, choices, choices[0]);
  const strings = (key: string): string[] => from(key).strings(key);
  const boolean = (key: string, fallback: boolean): boolean => from(key).boolean(key, fallback);
  choice('type', 'unified');
  const [preTag = choice('tags_schema', 'default', 'styled') === 'styled' ? '<em class="hlt1">' : '<em>'] =
    strings('pre_tags');
  const [postTag = '</em>'] = strings('post_tags');
  const escape = choice('encoder', 'html', 'default') === 'html';
  const size = integer('fragment_size', 100);
  const count = integer('number_of_fragments', 5);
  const noMatchSize = integer('no_match_size', 0);
  const byScore = choice('order', 'none', 'score') === 'score';
  const byWord = choice('boundary_scanner', 'sentence', 'word') === 'word';
  const sameField = boolean('require_field_match', true);
  const offsets = boolean('offsets', false);
  const others = strings('matched_fields').flatMap((name) => matchingFields(context.schema, name).filter(hasWords));
  const key = 'highlight_query';
  const holder = from(key);
  const ownMatchers = holder.has(key) ? matchersOf(context.parse(holder.get(key), holder.at(key))) : undefined;

  return (field) => ({
    offsets,
    mark(textsOf, matchers) {
      const texts = textsOf(field);
      const found = [...new Set([field, ...others])].flatMap((matched) => {
        const wanted = (ownMatchers ?? matchers).filter((matcher) => !sameField || matcher.field === matched);
        const tokens = wanted.length ? fieldTokens(matched, texts) : [];
        return wanted.flatMap((matcher) => {
          context.checkTime();
          return matcher.pick((other) =>
            other === matcher.field
              ? tokens
              : fieldTokens(other, other.sourcePath === matcher.field.sourcePath ? texts : textsOf(other)),
          );
        });
      });
      return marksByValue(texts, found);
    },
    fragments(texts, marks) {
      const whole = !count || !field.analyzer;
      const totals = countTerms(marks.flat());
      const length = texts.join(' ').length;
      let offset = 0;
      const scored = texts.flatMap((text, i) => {
        const passages = whole
          ? [{ text, start: 0, end: text.length, marks: marks[i] }]
          : cutPassages(text, marks[i], byWord ? 0 : size, byWord);
        const start = offset;
        offset += text.length + 1;
        return (marks[i].length ? passages : []).map((passage) => ({
          passage,
          score: scorePassage(passage, start, length, totals),
        }));
      });
      const top = new Set(scored.toSorted((a, b) => b.score - a.score).slice(0, count || undefined));
      const passages = (byScore ? [...top] : scored.filter((entry) => top.has(entry))).map(({ passage }) => passage);
      const first = texts.find(Boolean);
      if (!passages.length && noMatchSize && first) passages.push(opening(first, noMatchSize));
      return passages.map((passage) => {
        const fragment = formatPassage(passage, preTag, postTag, escape);
        return whole ? fragment : fragment.trim();
      });
    },
  });
}

export const highlightPart: RequestPart = {
  order: 80,
  apply(plan, key) {
    const { context, request } = plan;
    const { schema } = context;
    const shared = new Options(request.get(key), request.at(key), [...FIELD_OPTIONS, 'fields']);
    const path = shared.at('fields');
    if (!schema.keepsSource) fail('unsupported', 'Highlighting reads _source, which is off in this index.', [key]);
    const highlighters = new Map<Field, Highlighter>();
    for (const group of shared.list('fields')) {
      for (const [pattern, value] of Object.entries(readObject(group, path))) {
        const create = readHighlighter(context, new Options(value ?? {}, [...path, pattern], FIELD_OPTIONS), shared);
        for (const field of matchingFields(schema, pattern).filter(hasWords)) highlighters.set(field, create(field));
      }
    }
    plan.fetch.push((hits, docs) => {
      const matchers = matchersOf(plan.query);
      for (const [i, { leaf, doc }] of docs.entries()) {
        const { source, scope } = sourceOf(leaf, doc);
        const put = (name: string, field: Field, items: unknown[]): unknown =>
          items.length && setOwn((hits[i][name] ??= {}), field.name, items);
        const textsOf = (field: Field): string[] => sourceTexts(schema, field, source, scope);
        for (const [field, highlighter] of highlighters) {
          const marks = highlighter.mark(textsOf, matchers);
          put('highlight', field, highlighter.fragments(textsOf(field), marks));
          if (!highlighter.offsets) continue;
          const ranges = marks.flatMap((own, index) => mergeMarks(own).map((range) => ({ index, ...range })));
          put('highlight_offsets', field, ranges);
        }
      }
    });
  },
};

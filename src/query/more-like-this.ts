import type { Field } from '../schema/field.js';
import { matchingFields } from '../schema/matching-fields.js';
import { fieldTokens, hasWords, sourceTexts } from '../schema/source-values.js';
import { toText } from '../schema/string-types.js';
import { ID_FIELD } from '../segment/layout.js';
import { fail } from '../support/errors.js';
import { isObject, toArray } from '../support/json.js';
import { Options } from '../support/options.js';
import { compareTerms } from '../support/utf8.js';
import { BoolQuery, minimumShouldMatch } from './bool.js';
import { COMMON_OPTIONS, type QueryContext, type QueryParser } from './context.js';
import { sourceOf } from './nested-docs.js';
import { boosted, type Query } from './query.js';
import { TermQuery } from './term-query.js';
import { valuesQuery } from './terms.js';

const OPTIONS = [
  'fields',
  'like',
  'unlike',
  'analyzer',
  'max_query_terms',
  'min_term_freq',
  'min_doc_freq',
  'max_doc_freq',
  'min_word_length',
  'max_word_length',
  'stop_words',
  'minimum_should_match',
  'boost_terms',
  'include',
  'fail_on_unsupported_field',
];

/** What `like` or `unlike` holds. */
interface Examples {
  readonly ids: string[];
  /** The terms of the texts, and by field those of the documents, repeats included. */
  readonly texts: string[][];
  readonly documents: Map<Field, string[][]>;
}

/** Text is analyzed for the first of `fields`. A document gives every field that has words, unless it is named by id and there are `fields`. */
function readExamples(context: QueryContext, options: Options, key: string, fields?: Field[]): Examples {
  const { schema, searcher } = context;
  const analyzer =
    options.has('analyzer') && schema.catalog.analyzer(options.string('analyzer'), options.at('analyzer'));
  const examples: Examples = { ids: [], texts: [], documents: new Map() };
  for (const [i, value] of options.list(key).entries()) {
    const path = [...options.at(key), i];
    if (!isObject(value)) {
      if (!fields) fail('invalid_option', 'Name the "fields" to search for a text.', path);
      const text = toText(key, value, path);
      const tokens = (analyzer || fields[0]?.searchAnalyzer)?.tokens(text);
      examples.texts.push(tokens?.map(({ term }) => term) ?? [text]);
      continue;
    }
    const item = new Options(value, path, ['_index', '_id', 'doc', 'fields']);
    if (item.has('_id') === item.has('doc')) fail('invalid_option', 'Give either "_id" or "doc".', path);
    let source: unknown = item.object('doc');
    if (item.has('_id')) {
      if (!schema.keepsSource) fail('unsupported', '_source is off in this index. Give the document as "doc".', path);
      const id = toText('_id', item.get('_id'), path);
      const found = searcher.findDocument(id);
      source = found && sourceOf(found.leaf, found.doc).source;
      examples.ids.push(id);
    }
    const matching = (patterns: string[]): Field[] => patterns.flatMap((pattern) => matchingFields(schema, pattern));
    for (const field of new Set(
      item.has('fields') ? matching(item.strings('fields')) : (item.has('_id') && fields) || matching(['*']),
    )) {
      if (!hasWords(field) || !field.searchable || field.scope) continue;
      const terms = fieldTokens(field, sourceTexts(schema, field, source)).map(({ term }) => term);
      (examples.documents.get(field) ?? examples.documents.set(field, []).get(field)!).push(terms);
    }
  }
  return examples;
}

/** Searches for the terms of some examples that are frequent in them and rare in the index. */
export const parseMoreLikeThis: QueryParser = (body, context, path) => {
  const { schema, searcher } = context;
  const options = new Options(body, path, [...OPTIONS, ...COMMON_OPTIONS]);
  const strict = options.boolean('fail_on_unsupported_field', true);
  const names = toArray(options.get('fields', schema.settings.get('query.default_field', '*')));
  const fields = names.includes('*')
    ? undefined
    : names.flatMap((name) => {
        const field = context.field(toText('fields', name, path), options.at('fields'));
        if (!field || hasWords(field)) return field ?? [];
        return strict ? fail('unsupported', `"${name}" is neither text nor keyword.`, options.at('fields')) : [];
      });
  if (!options.list('like').length) fail('invalid_option', 'Give a text or a document in "like".', options.at('like'));
  const [like, unlike] = ['like', 'unlike'].map((key) => readExamples(context, options, key, fields));
  const most = options.integer('max_query_terms', 25, 1);
  const minTermFreq = options.integer('min_term_freq', 2);
  const minDocFreq = options.integer('min_doc_freq', 5) || 1;
  const maxDocFreq = options.integer('max_doc_freq', Infinity);
  const shortest = options.integer('min_word_length', 0);
  const longest = options.integer('max_word_length', 0) || Infinity;
  const stopWords = options.strings('stop_words');
  const termBoost = options.number('boost_terms', 0, 0, 1e30);
  const size = searcher.size;

  /** Each chosen term is sought in the one of `among` where most documents have it. */
  const choose = (lists: string[][], among: Field[]): Query[] => {
    const [first] = among;
    const unwanted = new Set(
      [stopWords, ...(unlike.documents.get(first) ?? []), ...(first === fields?.[0] ? unlike.texts : [])].flat(),
    );
    const counts = new Map<string, number>();
    for (const term of lists.flat()) counts.set(term, (counts.get(term) ?? 0) + 1);
    const best = [...counts]
      .flatMap(([term, count]) => {
        if (count < minTermFreq || term.length < shortest || term.length > longest || unwanted.has(term)) return [];
        const docFreqs = among.map(({ name }) => searcher.findTerm(name, term).docFreq);
        const docFreq = Math.max(...docFreqs);
        if (docFreq < minDocFreq || docFreq > maxDocFreq) return [];
        const worth = count * (Math.log((size + 1) / (docFreq + 1)) + 1);
        return { query: new TermQuery(among[docFreqs.indexOf(docFreq)], term), worth };
      })
      .sort((a, b) => b.worth - a.worth || compareTerms(a.query.term, b.query.term))
      .slice(0, most)
      .reverse();
    context.countClauses(best.length, path);
    return best.map(({ query, worth }) => boosted(query, termBoost ? (termBoost * worth) / best[0].worth : 1));
  };
  const key = 'minimum_should_match';
  const should = [
    [...like.documents].flatMap(([field, lists]) => choose(lists, [field])),
    choose(like.texts, fields ?? []),
  ].flatMap((words) => {
    const minimum = minimumShouldMatch(options.get(key, '30%'), words.length, options.at(key));
    return words.length ? new BoolQuery({ should: words, minimum }) : [];
  });
  const excluded = options.boolean('include', false) ? [] : like.ids;
  const mustNot =
    excluded.length && should.length ? [valuesQuery(context, schema.field(ID_FIELD)!, excluded, path)] : [];
  return context.finish(new BoolQuery({ should, mustNot }), options);
};

import { boosted, type Query } from '../../query/query.js';
import { TermQuery } from '../../query/term-query.js';
import { classicIdf } from '../../similarity/classic.js';
import { sourceTexts } from '../../schema/source-values.js';
import { ID_FIELD } from '../../segment/layout.js';
import { valuesQuery } from '../../query/terms.js';
import { fail, show } from '../../support/errors.js';
import { compareTerms } from '../../support/utf8.js';
import type { Parser } from '../request.js';
import { words } from '../scanner.js';
import { Clauses, joined } from './clauses.js';
import { readBoosts } from './dismax.js';

/**
 * `{!mlt}`: the terms that are frequent in one document and rare in the index. Unlike the native `more_like_this`, the
 * terms of all fields compete for the same places, and none is required.
 */
export const parseMoreLikeThis: Parser = ({ request, text: id, local, path }) => {
  const { context, schema } = request;
  const { searcher } = context;
  const { leaf, doc } = searcher.findDocument(id) ?? fail('not_found', `No document has the id ${show(id)}.`, path);
  if (!context.schema.keepsSource) fail('unsupported', '{!mlt} reads _source, which is off in this index.', path);
  const source: unknown = JSON.parse(leaf.segment.source(doc));
  const boosts = readBoosts(words(local.all('qf')), 'qf');
  const names = boosts.size
    ? [...boosts.keys()]
    : schema.matching('*').filter((name) => schema.declaration(name)!.kind === 'text');
  const [minFreq, minDocFreq, maxDocFreq] = [
    local.integer('mintf', 2),
    local.integer('mindf', 5),
    local.integer('maxdf', Infinity),
  ];
  const [shortest, longest] = [local.integer('minwl', 0), local.integer('maxwl', 0) || Infinity];
  const candidates = names.flatMap((name) => {
    const { field, stored, kind } = schema.get(name, path);
    if (!stored || (kind !== 'text' && kind !== 'string')) return [];
    const counts = new Map<string, number>();
    for (const text of sourceTexts(context.schema, field, source)) {
      const terms = field.analyzer?.tokens(text).map(({ term }) => term) ?? [text];
      for (const term of terms.slice(0, local.integer('maxntp', 5000, 0)))
        counts.set(term, (counts.get(term) ?? 0) + 1);
    }
    const { docCount } = searcher.fieldStatistics(name);
    return [...counts].flatMap(([term, count]) => {
      const { docFreq } = searcher.findTerm(name, term);
      const fits = count >= minFreq && term.length >= shortest && term.length <= longest;
      if (!fits || docFreq < Math.max(1, minDocFreq) || docFreq > maxDocFreq) return [];
      return { query: new TermQuery(field, term), worth: Math.fround(count * classicIdf(docFreq, docCount)) };
    });
  });
  const best = candidates
    .sort((a, b) => b.worth - a.worth || compareTerms(a.query.term, b.query.term))
    .slice(0, local.integer('maxqt', 25, 0))
    .reverse();
  request.count(best.length, path);
  const weighs = local.boolean('boost');
  const should = best.map(({ query, worth }): Query =>
    weighs ? boosted(query, Math.fround(worth / best[0].worth) * (boosts.get(query.field.name) ?? 1)) : query,
  );
  return new Clauses([
    ['+', joined('', should)],
    ['-', valuesQuery(context, context.schema.field(ID_FIELD)!, [id], path)],
  ]);
};

// Patterns, the match family, token graphs and query strings: alone, nested, and in their explanations.
import { COMPOUNDS, LEAVES, randomQuery } from '../../support/corpus.mjs';
import { seeded } from '../../support/random.mjs';
import { noise, TEXT_BODY, TEXT_LEAVES, textDocument } from '../../support/text-queries.mjs';
import { withTwins } from '../opensearch.mjs';
import { difference, explanationDifference, hitsDifference } from '../report.mjs';

const nodesOf = (node) => [node, ...node.details.flatMap(nodesOf)];

/**
 * Whether one term is scored twice with different statistics, as when two fuzzy words expand to it. Lucene joins such
 * clauses and keeps the statistics of whichever comes first in a hash table, whose seed changes with each start.
 */
function scoresATermTwoWays(explanation) {
  const seen = new Map();
  return nodesOf(explanation).some((node) => {
    const term = /^weight\((\S+) in/.exec(node.description)?.[1];
    const counts = nodesOf(node).filter(({ description }) => /^(n,|collection probability)/.test(description));
    const statistics = counts.map(({ value }) => value).join();
    return term && (seen.get(term) ?? seen.set(term, statistics).get(term)) !== statistics;
  });
}

/** Lucene lists the clauses of a rewritten sum in hash order. */
const ordered = ({ details, ...node }) => ({
  ...node,
  details: details.map(ordered).sort((a, b) => (node.description.endsWith('sum of:') ? a.value - b.value : 0)),
});

const EXPLAINED = [
  { match_phrase_prefix: { 'note.alike': { query: 'fox', max_expansions: 1 } } },
  { query_string: { query: '"the of"', fields: ['body', 'note'], type: 'most_fields', phrase_slop: 9 } },
  { prefix: { body: 'gar' } },
  { prefix: { body: { value: 'gar', boost: 2 } } },
  { prefix: { body: { value: 'gar', rewrite: 'top_terms_3' } } },
  { prefix: { body: { value: 'gar', rewrite: 'top_terms_boost_3' } } },
  { wildcard: { body: '?i*t' } },
  { regexp: { body: 'w[a-z]+' } },
  { fuzzy: { body: 'gardem' } },
  { match: { body: { query: 'gardem', fuzziness: 1 } } },
  { match_phrase_prefix: { body: 'the quic' } },
  { match_phrase_prefix: { body: 'gar' } },
  { match_bool_prefix: { body: 'fox gar' } },
  { multi_match: { query: 'fox wine', fields: ['title^2', 'body'], tie_breaker: 0.3 } },
  { multi_match: { query: 'fox wine', fields: ['title^2', 'body'], type: 'cross_fields' } },
  { match: { 'note.paths': 'owl wine' } },
  { match_phrase: { 'note.paths': 'quick the' } },
  { query_string: { query: '+fox^2 "the of"~1 -elk', default_field: 'body' } },
  { simple_query_string: { query: 'fox + -elk', fields: ['body'] } },
];

export default async function (run) {
  const random = seeded(run.seed);
  const docs = Array.from({ length: 400 }, (_, i) => textDocument(random, String(i)));
  const times = (count, make) =>
    Array.from({ length: count * run.scale }, () => ({ query: make(random), _source: false }));
  // OpenSearch's `lenient` misses a graph's phrases in a field without positions. Ours covers them.
  // Its boolean rewrites also fail on a fuzzy term that has more edits than letters.
  const strict = /^only they refuse.*(phrase queries on text fields|cannot run SpanTermQuery|boost must be a positive)/;
  const report = { check: (input, found) => strict.test(found) || run.report.check(input, found) };
  await withTwins({ ...run, report }, { body: TEXT_BODY, docs }, async ({ index, compare }) => {
    const counts = { answered: 0, matching: 0, unscored: 0 };
    const differ = (ours, theirs, { query }) => {
      counts.answered++;
      if (theirs.hits.hits.length) counts.matching++;
      const found = hitsDifference(ours.hits, theirs.hits);
      const hits = found ? [...ours.hits.hits, ...theirs.hits.hits] : [];
      if (!hits.some(({ _id }) => scoresATermTwoWays(index.explain(_id, { query }).explanation))) return found;
      counts.unscored++;
      return difference(ours.hits.total, theirs.hits.total);
    };
    for (const make of Object.values(TEXT_LEAVES)) await compare(times(100, make), differ);
    await compare(
      times(200, (r) => ({ query_string: { query: noise(r), default_field: 'body' } })),
      differ,
    );
    await compare(
      times(100, (r) => ({ regexp: { body: noise(r, [...'()[]{}<>|&~#@"\\.*+?^-,', '\\d', '{2}', '<1-9>']) } })),
      differ,
    );
    await compare(
      times(150, (r) => randomQuery(r, 2, { ...TEXT_LEAVES, term: LEAVES.term }, COMPOUNDS)),
      differ,
    );
    run.report.note(
      `${counts.answered} answered, ${counts.matching} with hits, ${counts.unscored} compared by count alone`,
    );

    const emptyPrefix = { query: 'fox -of*', fields: ['body.en'], analyze_wildcard: true };
    await compare([{ query: { simple_query_string: emptyPrefix } }]);
    await compare(
      EXPLAINED.map((query) => ({ query, explain: true, size: 1, _source: false })),
      (...answers) =>
        explanationDifference(...answers.slice(0, 2).map(({ hits }) => ordered(hits.hits[0]._explanation))),
    );
    const named = (r) => {
      const [[kind, body]] = Object.entries(r.pick(Object.values(TEXT_LEAVES))(r));
      const [field] = Object.keys(body);
      const _name = `${kind} ${r.int(0, 1e9)}`;
      return {
        [kind]:
          'query' in body
            ? { ...body, _name }
            : { [field]: { ...(typeof body[field] === 'string' ? { value: body[field] } : body[field]), _name } },
      };
    };
    await compare(
      times(20, (r) => ({ constant_score: { filter: { bool: { should: r.many(3, 3, () => named(r)) } } } })),
      (...answers) =>
        difference(
          ...answers.slice(0, 2).map(({ hits }) => hits.hits.map((hit) => [hit._id, hit.matched_queries?.sort()])),
        ),
    );
  });
}

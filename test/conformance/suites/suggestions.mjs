// Term, phrase and completion suggestions, and term vectors.
import { SUGGEST_BODY, suggestDocument, SUGGESTERS } from '../../support/page-corpus.mjs';
import { seeded } from '../../support/random.mjs';
import { call, withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';

const unnamed = (value) => JSON.parse(JSON.stringify(value, (key, item) => (key === '_index' ? undefined : item)));

export default async function (run) {
  const random = seeded(run.seed);
  const docs = Array.from({ length: 300 }, (_, i) => suggestDocument(random, String(i)));
  await withTwins(run, { body: SUGGEST_BODY, docs }, async ({ index, url, compare }) => {
    for (const make of Object.values(SUGGESTERS)) {
      await compare(
        Array.from({ length: 300 * run.scale }, () => ({ suggest: { s: make(random) }, _source: ['tags'] })),
        (ours, theirs) => difference(unnamed([ours.suggest, ours.hits]), unnamed([theirs.suggest, theirs.hits])),
      );
    }
    for (let i = 0; i < 40 * run.scale; i++) {
      const id = String(random.int(0, 310));
      const options = {
        fields: random.many(1, 3, () => random.pick(['body', 'body.en', 'body.grams', 'tags', 'body*'])),
        ...random.some({ positions: false, offsets: false, field_statistics: false, term_statistics: true }),
      };
      const { _id, found, term_vectors } = await call(`${url}/_termvectors/${id}`, 'POST', options);
      const ours = unnamed(index.termVectors(id, options));
      run.report.check({ id, options }, difference(ours, { _id, found, term_vectors }));
    }
  });
}

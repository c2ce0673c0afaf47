// Term, phrase and completion suggestions, and term vectors.
import { SUGGEST_BODY, suggestDocument, SUGGESTERS } from '../../support/page-corpus.mjs';
import { seeded } from '../../support/random.mjs';
import { call, withTwins } from '../opensearch.mjs';
import { difference } from '../report.mjs';

const unnamed = (value) => JSON.parse(JSON.stringify(value, (key, item) => (key === '_index' ? undefined : item)));

export default async function (run) {
  const random = seeded(run.seed);
  const docs = Array.from({ length: 300 }, (_, i) => suggestDocument(random, String(i)));
  const requests = (count, make) =>
    Array.from({ length: count * run.scale }, () => ({ suggest: { s: make(random) }, _source: ['tags'] }));
  const differ = (ours, theirs) =>
    difference(unnamed([ours.suggest, ours.hits]), unnamed([theirs.suggest, theirs.hits]));
  const withOneInput = docs.map((doc) => {
    const [{ input, weight }] = [doc.name].flat();
    const name = { input: input[0], weight };
    return { ...doc, name, joined: name, stopped: name, closed: name };
  });
  await withTwins(run, { body: SUGGEST_BODY, docs: withOneInput }, ({ compare }) =>
    compare(requests(200, SUGGESTERS.completion), differ),
  );
  await withTwins(run, { body: SUGGEST_BODY, docs }, async ({ index, url, compare }) => {
    await compare(requests(300, SUGGESTERS.term), differ);
    // OpenSearch gives phrases of equal score in no fixed order.
    await compare(requests(300, SUGGESTERS.phrase), (ours, theirs) => {
      for (const { suggest } of [ours, theirs])
        suggest.s[0].options.sort((a, b) => b.score - a.score || (a.text < b.text ? -1 : 1));
      return differ(ours, theirs);
    });
    // In OpenSearch a document's second input uses up a place, so its list can be short. Ours is full.
    await compare(requests(100, SUGGESTERS.completion), (ours, theirs) => {
      ours.suggest.s[0].options.splice(theirs.suggest.s[0].options.length || Infinity);
      return differ(ours, theirs);
    });
    for (let i = 0; i < 40 * run.scale; i++) {
      const id = String(random.int(0, 310));
      const options = {
        fields: random.many(1, 3, () => random.pick(['body', 'body.en', 'body.grams', 'tags', 'body*'])),
        ...random.some({ positions: false, offsets: false, field_statistics: false, term_statistics: true }),
      };
      // OpenSearch's vectors forget the stop words that end a value. Ours count them, as the index does.
      if (docs[id]?.body.length > 1 && /en|\*/.test(options.fields)) options.positions = options.offsets = false;
      const { _id, found, term_vectors } = await call(`${url}/_termvectors/${id}`, 'POST', options);
      const ours = unnamed(index.termVectors(id, options));
      run.report.check({ id, options }, difference(ours, { _id, found, term_vectors }));
    }
  });
}

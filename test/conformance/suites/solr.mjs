// Every parser, function, facet and component of ranksmith/solr against Solr 9, on techproducts and on the films.
import { pickedRequests } from '../../solr/picked.mjs';
import { requestMakers } from '../../solr/requests.mjs';
import { FILES, shopDocuments } from '../../solr/shop.mjs';
import { seeded } from '../../support/random.mjs';
import { difference } from '../report.mjs';
import { films, techproducts, withCores } from '../solr.mjs';

/** Marks differ between the two, so the pages that they lead to are compared. */
async function pagesOf(select, params) {
  const pages = [];
  for (let cursorMark = '*', last; cursorMark !== last && pages.length < 6;) {
    const { response, nextCursorMark } = await select({ ...params, cursorMark, rows: 9, fl: 'id' });
    pages.push(response);
    [last, cursorMark] = [cursorMark, nextCursorMark];
  }
  return pages;
}

export default async function (run) {
  const r = seeded(run.seed);
  const collections = [
    [techproducts(), ['memory', 'ddr'], 'SP2514N'],
    [{ docs: shopDocuments(), files: FILES }, ['steel', 'tea'], '4'],
    // Java cuts sentences by rules of its own, so the films' free text is highlighted whole.
    [films(1000 * Math.min(10, run.scale)), ['night', 'city'], '238', { 'hl.fragsize': 0 }],
  ];
  for (const [data, words, id, fixed] of collections) {
    await withCores(run, data, async ({ core, ask, compare }) => {
      for (const request of pickedRequests(words, id)) await compare(request);
      for (const make of Object.values(requestMakers(r, data.docs))) {
        for (let i = 0; i < 15 * run.scale; i++) await compare({ ...make(), ...fixed });
      }
      for (const sort of [
        'id desc',
        'score desc,id asc',
        'genre_s asc,price desc,id asc',
        'name_sort desc,id asc',
        'sum(popularity,1) desc,made_dt asc,id asc',
      ]) {
        const params = { q: `*:* ${words[0]}`, sort };
        run.report.check(params, difference(await pagesOf(core.select, params), await pagesOf(ask, params)));
      }
    });
  }
}

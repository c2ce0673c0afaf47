// What must and must not type-check for a user. test/checks/package.mjs compiles it against the installed package.
import { createIndex, loadIndex, SearchError, type Plugin, type SearchRequest } from 'ranksmith';
import { connectWorker, saveIndex } from 'ranksmith/browser';
import { createIndex as createCoreIndex } from 'ranksmith/core';
import { dutch, english } from 'ranksmith/languages';
import { openIndex } from 'ranksmith/node';
import { rescore, speed } from 'ranksmith/plugins';

interface Movie {
  id: number;
  title: string;
  overview?: string;
  year: number;
  genres: string[];
  studio: { name: string };
}
declare const movies: Movie[];

const site = createIndex<Movie>({ fields: { title: 2, overview: 1, 'studio.name': 1 }, language: english });
site.add(movies);
site.update(1, { studio: { name: 'Ash' } });
export const year: number = site.find('rambo', { prefix: true, fuzzy: true, filter: { term: { genres: 'War' } } })
  .hits[0].doc.year;
// @ts-expect-error A field that the document lacks.
createIndex<Movie>({ fields: { titel: 2 } });
// @ts-expect-error A document of another shape.
site.add({ id: 1 });
// @ts-expect-error A misspelt option.
site.find('a', { fuzy: true });

const mappings = { properties: { title: { type: 'text', copy_to: 'all', fields: { raw: { type: 'keyword' } } } } };
const index = createIndex<Movie>({ mappings }, { idField: 'id', plugins: [dutch] });
const request: SearchRequest<Movie> = {
  query: {
    bool: {
      must: { multi_match: { query: 'rambo', fields: ['title^2', 'overview'] } },
      should: [{ match: { all: 'blood' } }, { term: { 'title.raw': 'Rambo' } }],
      filter: { range: { year: { gte: 1980 } } },
    },
  },
  sort: [{ year: 'desc' }, '_score'],
  aggs: { genres: { terms: { field: 'genres' } } },
  highlight: { fields: { title: {} } },
  rescore: { window_size: 50, query: { rescore_query: { sltr: { model: 'm', params: { keywords: 'rambo' } } } } },
};
export const title: string = index.search(request).hits.hits[0]._source.title;
index.ltr.putFeatureSet('set', {
  features: [{ name: 'title', params: ['keywords'], template: { match: { title: '{{keywords}}' } } }],
});
index.ltr.createModel('set', { name: 'm', model: { type: 'model/linear', definition: { title: 1 } } });
// @ts-expect-error A query that does not exist.
index.search({ query: { mach: { title: 'a' } } });
// @ts-expect-error A key that the document lacks.
export const missing = index.get(1)?.director;

const shout: Plugin = { name: 'shout', version: 1, tokenFilters: { shout: (term) => term.toUpperCase() } };
export const again: Movie | undefined = loadIndex<Movie>(index.toBytes(), { plugins: [shout] }).get('1');

const untyped = createIndex({ fields: { title: 1 } });
untyped.add(movies);
untyped.add({ id: 'a', anything: [1, { goes: true }] });
createCoreIndex({ mappings }, { plugins: [speed, rescore] }).add(movies[0]);
export const codeOf = (error: unknown): string => (error instanceof SearchError ? error.code : '');

export async function elsewhere(worker: Worker): Promise<number | undefined> {
  await saveIndex(await openIndex<Movie>('movies'), 'movies', { source: ['title', 'studio.name'] });
  const remote = connectWorker<Movie, { save(name: string): void }>(worker);
  await remote.addAsync(movies, { onProgress: ({ done, total }) => done / total });
  await remote.save('movies').then(() => remote.ltr.store('mine').listModels());
  // @ts-expect-error A document that lacks its fields.
  await remote.add({ id: 1 });
  // @ts-expect-error A method that the worker lacks.
  await remote.load();
  return (await remote.find('rambo')).hits[0]?.doc.year;
}

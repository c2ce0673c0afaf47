import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readDocuments } from '../../dist/io.js';
import { createCore } from '../../dist/solr.js';
import { answerOf, responseDifference } from '../solr/compare.mjs';
import { FILES, SCHEMA } from '../solr/shop.mjs';
import { readFilms, readShared, SHARED } from '../support/shared-data.mjs';

const PRODUCTS = 'data/movies/solr-techproducts';

/** Solr's techproducts documents, with their own synonyms and protected words. */
export function techproducts() {
  const names = readdirSync(join(SHARED, PRODUCTS)).filter((name) => /\.(xml|csv|json)$/.test(name));
  const read = (name) =>
    readDocuments(readFileSync(join(SHARED, PRODUCTS, name)), name.endsWith('json') ? {} : { types: false });
  const docs = names
    .sort()
    .flatMap(read)
    .map(({ manufacturedate_dt: made_dt, ...doc }) => ({ ...doc, made_dt }));
  const own = ['synonyms.txt', 'protwords.txt'].map((name) => [name, readShared(`${PRODUCTS}/conf/${name}`)]);
  return { docs, files: { ...FILES, ...Object.fromEntries(own) } };
}

/** The first `count` of the TMDB films and all of Solr's own, under the field names of the products. */
export function films(count) {
  const tmdb = readFilms()
    .slice(0, count)
    .map((film) => ({
      id: film.id,
      name: film.title,
      features: film.overview,
      cat: film.genre,
      genre_s: film.genre?.[0],
      manu: film.original_language,
      price: film.popularity,
      weight: film.vote_average,
      popularity: Math.floor(Math.log2(film.vote_count)),
      inStock: film.vote_count % 3 > 0,
      made_dt: `${film.release_date}T00:00:00Z`,
    }));
  const own = JSON.parse(readShared('data/movies/solr-films/films.json')).map((film) => ({
    id: film.id,
    name: film.name,
    cat: film.genre,
    author: film.directed_by?.[0],
    made_dt: film.initial_release_date && `${film.initial_release_date}T00:00:00Z`,
  }));
  return { docs: [...tmdb, ...own], files: FILES };
}

async function send(url, method, body, headers) {
  return (await fetch(url, { method, body, headers })).json();
}

let created = 0;

/**
 * Puts the same schema, files and documents in Ranksmith and in a new core of Solr 9 or 8, runs `use`, and deletes that
 * core. `use` gets our `core`, `ask` and `put` for theirs, and `compare`.
 */
export async function withCores({ url: serverUrl, report }, { docs, files, schema = SCHEMA, version = 9 }, use) {
  const server = serverUrl(version === 9 ? 'solr' : 'solr8');
  const name = `ranksmith-conformance-${process.pid}-${created++}`;
  const folder = mkdtempSync(join(tmpdir(), 'ranksmith-'));
  const put = async (path, json, method = 'PUT') => {
    const answer = await send(
      `${server}/${name}/${path}`,
      method,
      typeof json === 'string' ? json : JSON.stringify(json),
      { 'Content-Type': 'application/json' },
    );
    if (answer.error) throw new Error(`${path}: ${answer.error.msg}`);
  };
  const ask = (params) => {
    const pairs = Object.entries(params).flatMap(([key, value]) => [value].flat().map((item) => [key, item]));
    return send(`${server}/${name}/select`, 'POST', new URLSearchParams(typeof params === 'string' ? params : pairs));
  };
  try {
    for (const [file, text] of Object.entries({ ...files, 'schema.xml': schema }))
      writeFileSync(join(folder, file), text);
    execFileSync('bash', [join(SHARED, 'oracles/solr'), 'core', String(version), name, folder]);
    await put('update?commit=true&optimize=true', docs, 'POST');
    const core = createCore({ schema, files });
    core.add(docs);
    const compare = async (params) => {
      const [ours, theirs] = [answerOf(core, params), await ask(params)];
      // Where Solr crashes there is nothing to compare with.
      if (theirs.error?.code !== 500) report.check(params, responseDifference(ours, theirs));
      return theirs;
    };
    return await use({ core, ask, put, compare, url: `${server}/${name}` });
  } finally {
    rmSync(folder, { recursive: true });
    await send(`${server}/admin/cores?action=UNLOAD&core=${name}&deleteInstanceDir=true`, 'GET');
  }
}

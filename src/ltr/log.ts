import { BoostQuery } from '../query/query.js';
import type { RequestPart, SearchPlan } from '../search/plan.js';
import { keepFirstPass, passesOf } from '../search/rescore.js';
import { fail, show } from '../support/errors.js';
import { setOwn, type JsonObject } from '../support/json.js';
import { Options } from '../support/options.js';
import { SltrQuery } from './sltr.js';

function addLog({ context, fetch }: SearchPlan, spec: Options, names: Set<string>): void {
  const { path } = spec;
  const byName = spec.has('named_query');
  if (byName === spec.has('rescore_index'))
    fail('invalid_option', 'Give either "named_query" or "rescore_index".', path);
  const source = byName ? spec.string('named_query') : spec.integer('rescore_index');
  let query = typeof source === 'string' ? context.named?.get(source) : passesOf(context).queries[source];
  while (query instanceof BoostQuery) [query] = query.children;
  if (!(query instanceof SltrQuery)) fail('not_found', `The request has no sltr query at ${show(source)}.`, path);
  const { extractor } = query;
  const logName = spec.string('name', byName ? `${source}` : `rescore[${source}]`);
  if (names.size === names.add(logName).size) fail('already_exists', `Two logs are named ${show(logName)}.`, path);
  const zero = spec.boolean('missing_as_zero', false);
  fetch.push((hits, docs) => {
    keepFirstPass(context, docs);
    extractor.rows(docs).forEach(({ values, extra }, hit) => {
      const entries: JsonObject[] = extractor.set.names.map((name, i) =>
        !Number.isNaN(values[i]) ? { name, value: values[i] } : zero ? { name, value: 0 } : { name },
      );
      if (extra) entries.push({ name: 'extra_logging', value: extra });
      const fields = (hits[hit].fields ??= {}) as { _ltrlog?: [object] };
      setOwn((fields._ltrlog ??= [{}])[0], logName, entries);
    });
  });
}

/** The request's `ext.ltr_log`. It runs last, to see every named query and add to whatever `fields` hits have. */
export const extPart: RequestPart = {
  order: 200,
  apply(plan, key) {
    const ext = new Options(plan.request.get(key), [key], ['ltr_log']);
    const log = new Options(ext.object('ltr_log'), ext.at('ltr_log'), ['log_specs']);
    const names = new Set<string>();
    log.list('log_specs').forEach((spec, i) => {
      const keys = ['name', 'named_query', 'rescore_index', 'missing_as_zero'];
      addLog(plan, new Options(spec, [...log.at('log_specs'), i], keys), names);
    });
  },
};

import { engineOf } from '../../engine/index-methods.js';
import { featureVectors } from '../../ltr/access.js';
import { storesOf } from '../../ltr/store.js';
import { fail, guarded } from '../../support/errors.js';
import { expected, Options, readObject, readSignal } from '../../support/options.js';
import { runAsync } from '../../support/run-async.js';
import { finish, type Steps } from '../../support/steps.js';
import type { TrainingQuery, TrainingSet } from '../data.js';
import { defined, groupJudgments, type Judgment, type ReadJudgment } from '../judgments.js';
import { findMissing, paramsOf, readRanker, type Ranker, type Searchable } from './ranker.js';

export interface BuildOptions {
  /** The search whose hits the model will re-rank. Its `size` is 100 unless it has one. */
  firstPass?: Ranker;
  /**
   * Which documents get a row: the first pass's `hits`, with grade 0 for the unjudged, or the `judged` ones. The default
   * is `hits` if there is a first pass.
   */
  rows?: 'hits' | 'judged';
  /** Parameters for every query, beside its keywords. */
  params?: Record<string, unknown>;
  store?: string;
  /**
   * Keeps a feature that does not match as NaN, so that trees learn where to send it. By default it is 0, which is how
   * OpenSearch 2 and Solr read it, so that the model can move there unchanged.
   */
  keepMissing?: boolean;
  onProgress?: (progress: { done: number; total: number }) => void;
}

export interface BuiltTrainingSet extends TrainingSet {
  features: string[];
  /** Judgments whose document the index lacks. They have no row. */
  missing: ReadJudgment[];
}

function* buildSteps(
  index: Searchable,
  featureset: string,
  judgments: readonly Judgment[],
  settings: BuildOptions,
): Steps<BuiltTrainingSet> {
  const options = new Options(settings, [], ['firstPass', 'rows', 'params', 'store', 'keepMissing', 'onProgress']);
  const engine = engineOf(index);
  const { firstPass, store, onProgress } = settings;
  if (typeof featureset !== 'string') expected("a feature set's name", featureset, ['featureSet']);
  if (options.has('onProgress') && typeof onProgress !== 'function') expected('a function', onProgress, ['onProgress']);
  const fromHits = options.choice('rows', ['hits', 'judged'], firstPass ? 'hits' : 'judged') === 'hits';
  const rank = firstPass || fromHits ? readRanker(index, options.get('firstPass'), 100, ['firstPass']) : undefined;
  const keepMissing = options.boolean('keepMissing', false);
  const judged = groupJudgments(judgments);
  const missing = findMissing(index, judged);
  const queries: TrainingQuery[] = [];
  let names: readonly string[] = [];
  for (const query of judged) {
    const { id, keywords, weight, grades } = query;
    const params = paramsOf(query, options.object('params'));
    const ranking = rank?.(params, id);
    // Ties keep the order of the rows, so that order must not give the grades away.
    const ids = fromHits ? ranking!.ids : [...grades.keys()].sort();
    const context = engine.context();
    const vectors = guarded(() => featureVectors(context, { featureset, store, params, query: ranking?.query }, ids));
    const { features } = storesOf(context)!
      .get(store ?? '_default_', ['store'])
      .sets.get(featureset)!.json;
    if (!ranking?.query && features.some((feature) => feature.template_language === 'first_pass_score')) {
      fail('invalid_option', 'A feature reads the first-pass score. Pass that request as "firstPass".', ['firstPass']);
    }
    names = vectors.names;
    const rows = ids.flatMap((docId, i) => {
      const values = vectors.rows[i];
      if (!values) return [];
      return {
        grade: grades.get(docId) ?? 0,
        features: keepMissing ? values : values.map((value) => value || 0),
        docId,
      };
    });
    const listed = new Set(rows.map((row) => row.docId));
    const otherGrades = [...grades].flatMap(([docId, grade]) => (listed.has(docId) ? [] : grade));
    queries.push(defined({ id, keywords, weight, rows, otherGrades: otherGrades.length ? otherGrades : undefined }));
    guarded(() => onProgress?.({ done: queries.length, total: judged.length }));
    yield;
  }
  return { features: [...names], queries, missing };
}

/** Computes a feature set's values for each judged query, by the same code that will feed the model in a search. */
export function buildTrainingSet(
  index: Searchable,
  featureSet: string,
  judgments: readonly Judgment[],
  options: BuildOptions = {},
): BuiltTrainingSet {
  return finish(buildSteps(index, featureSet, judgments, options));
}

/** The same as `buildTrainingSet`, and lets timers and input run meanwhile. Each query sees the index as it is then. */
export async function buildTrainingSetAsync(
  index: Searchable,
  featureSet: string,
  judgments: readonly Judgment[],
  options: BuildOptions & { signal?: AbortSignal } = {},
): Promise<BuiltTrainingSet> {
  const { signal, ...rest } = readObject(options, []);
  return runAsync(buildSteps(index, featureSet, judgments, rest), readSignal(new Options({ signal }, [], ['signal'])));
}

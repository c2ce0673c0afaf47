import type { Query } from '../../query/query.js';
import type { RankedDoc } from '../../search/plan.js';
import { byScore } from '../../search/rank.js';
import { fail } from '../../support/errors.js';
import { floatText, reason, type Reason } from '../../support/explanation.js';
import { teamDraft } from '../../train/interleave.js';
import type { Column } from '../field-list.js';
import type { Params } from '../params.js';
import type { Parsing, SolrRequest } from '../request.js';
import { readWindow, type Reranker } from '../rerank.js';
import { bindFeature, type FeatureInputs } from './features.js';
import { DEFAULT_STORE, type LtrStores, type StoredModel } from './store.js';

/** The name, in place of a model's, of the ranking that the main query gives. */
const ORIGINAL = '_OriginalRanking_';

function readEfi(local: Params): Map<string, string> {
  const names = local.names().filter((name) => name.startsWith('efi.'));
  return new Map(names.map((name) => [name.slice(4), local.get(name)!]));
}

/** One model with its features bound to a request. */
class BoundModel {
  private readonly features: ReturnType<typeof bindFeature>[];

  constructor(
    readonly stored: StoredModel,
    inputs: FeatureInputs,
  ) {
    this.features = stored.features.map((feature) => bindFeature(feature, inputs));
  }

  private columns(docs: readonly RankedDoc[]): number[][] {
    return this.features.map(({ extract, fallback }) =>
      extract(docs).map((value) => (Number.isNaN(value) ? fallback : value)),
    );
  }

  rescore(docs: readonly RankedDoc[]): RankedDoc[] {
    const scores = new Float32Array(docs.length);
    this.stored.model.scoreColumns(this.columns(docs), docs.length, scores);
    return docs.map((doc, i) => ({ ...doc, score: scores[i] })).sort(byScore);
  }

  explain(doc: RankedDoc): Reason {
    const { model, name, className, features } = this.stored;
    const row = this.columns([doc]).map(([value]) => value);
    const { bias, contributions } = model.explain(row);
    const details = features.map((feature, i) =>
      reason(contributions[i], `contribution of ${feature.name}, from:`, [
        reason(row[i], `${feature.class.replace(/^.*\./, '')} [name=${feature.name}]`),
      ]),
    );
    if (model.kind !== 'linear') details.push(reason(bias, 'bias'));
    return reason(
      Math.fround(model.score(row)),
      `${className}(name=${name}) model applied to features, sum of:`,
      details,
      'sum',
    );
  }
}

/** `{!ltr model=...}`. With two models it interleaves their rankings by team draft. */
export class LtrReranker implements Reranker {
  readonly window: number;
  readonly efi: ReadonlyMap<string, string>;
  /** Undefined stands for the original ranking. */
  private readonly models: (BoundModel | undefined)[];
  /** The model that placed each document, by the document's number in the index. */
  private readonly picks = new Map<number, BoundModel | undefined>();

  constructor(parsing: Parsing, stores: LtrStores, query: Query) {
    const { request, local, path } = parsing;
    this.efi = readEfi(local);
    local.allow(
      '',
      ['type model reRankDocs interleavingAlgorithm v', ...[...this.efi.keys()].map((name) => `efi.${name}`)].join(' '),
    );
    local.choice('interleavingAlgorithm', ['TeamDraft']);
    const names = local.filled('model');
    if (!names.length || names.length > 2 || names.every((name) => name === ORIGINAL)) {
      fail('invalid_option', '{!ltr} takes one model, or two to interleave.', path);
    }
    local.integer('reRankDocs', 1, 1);
    this.window = readWindow(parsing);
    const inputs = { request, query, efi: this.efi };
    this.models = names.map((name) =>
      name === ORIGINAL ? undefined : new BoundModel(stores.model(name, path), inputs),
    );
  }

  private modelOf({ leaf, doc }: RankedDoc): BoundModel | undefined {
    return this.models.length > 1 ? this.picks.get(leaf.base + doc) : this.models[0];
  }

  /** The store of the model that placed a document, or else that of the first model. */
  storeOf(doc: RankedDoc): string {
    return (this.modelOf(doc) ?? this.models.find(Boolean)!).stored.store;
  }

  /** For `[interleaving]`. */
  pickerOf(doc: RankedDoc): string {
    return this.modelOf(doc)?.stored.name ?? ORIGINAL;
  }

  rescore(docs: readonly RankedDoc[]): RankedDoc[] {
    const rankings = this.models.map((model) => model?.rescore(docs) ?? [...docs]);
    if (rankings.length < 2) return rankings[0];
    const byNumber = rankings.map((ranking) => new Map(ranking.map((doc) => [doc.leaf.base + doc.doc, doc])));
    const { ids, teams } = teamDraft([...byNumber[0].keys()], [...byNumber[1].keys()], docs.length, Math.random);
    return ids.map((id, i) => {
      this.picks.set(id, this.models[teams[i]]);
      return byNumber[teams[i]].get(id)!;
    });
  }

  explain(doc: RankedDoc, first: Reason): Reason {
    return this.modelOf(doc)?.explain(doc) ?? first;
  }
}

/** `[features]`: every feature of a store, as `name=value` pairs. The sparse form leaves out those with no value. */
export function featuresColumn(
  request: SolrRequest,
  local: Params,
  stores: LtrStores,
  query: Query,
  ltr: LtrReranker | undefined,
): Column {
  const own = readEfi(local);
  local.allow('', ['type store format', ...[...own.keys()].map((name) => `efi.${name}`)].join(' '));
  const dense = local.choice('format', ['dense', 'sparse']) === 'dense';
  const inputs = { request, query, efi: own.size || !ltr ? own : ltr.efi };
  return (docs) => {
    const storeNames = docs.map((doc) => local.get('store') ?? ltr?.storeOf(doc) ?? DEFAULT_STORE);
    const pairs = docs.map((): string[] => []);
    for (const store of new Set(storeNames)) {
      for (const feature of stores.features(store, ['fl'])) {
        const { extract, fallback } = bindFeature(feature, inputs);
        extract(docs).forEach((value, i) => {
          const absent = Number.isNaN(value);
          if (storeNames[i] === store && (dense || !absent))
            pairs[i].push(`${feature.name}=${floatText(absent ? fallback : value)}`);
        });
      }
    }
    return pairs.map((list) => list.join(','));
  };
}

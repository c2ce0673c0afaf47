import { BoolQuery } from '../../query/bool.js';
import { matchAll, matchNone } from '../../query/constant.js';
import type { Query } from '../../query/query.js';
import { sourceValues } from '../../schema/source-values.js';
import type { RankedDoc } from '../../search/plan.js';
import { decodeLength } from '../../similarity/norms.js';
import { fail, nearest, show, type Path } from '../../support/errors.js';
import { getOwn, type JsonObject } from '../../support/json.js';
import { expected, Options, toNumber } from '../../support/options.js';
import { expandMacros, Params } from '../params.js';
import { runnable } from '../query/clauses.js';
import { scoresOf } from '../ranking.js';
import type { SolrRequest } from '../request.js';
import { keysReader, readKey } from '../schema/values.js';

export interface FeatureDefinition {
  readonly name: string;
  readonly store: string;
  readonly class: string;
  readonly params: JsonObject;
}

/** What a request gives its features. */
export interface FeatureInputs {
  readonly request: SolrRequest;
  /** The main query, whose score is the original one. */
  readonly query: Query;
  /** The `efi.` parameters, without that prefix. */
  readonly efi: ReadonlyMap<string, string>;
}

/** A feature's value in each document, or NaN where it has none. */
type Extractor = (docs: readonly RankedDoc[]) => number[];

interface FeatureKind {
  readonly options: readonly string[];
  readonly required?: string;
  /** Its default counts as a value, so the sparse format shows it. */
  readonly dense?: boolean;
  bind(options: Options, inputs: FeatureInputs, fill: (text: string) => string | undefined): Extractor;
}

function readFloat(value: unknown, path: Path): number {
  const number =
    typeof value === 'boolean' ? +value : toNumber(typeof value === 'string' ? value.replace(/[fd]$/i, '') : value);
  return Number.isNaN(number) ? expected('a number', value, path) : Math.fround(number);
}

function missingInput(options: Options): never {
  return fail('invalid_option', 'The feature needs an efi parameter that the request does not give.', options.path);
}

const solrFeature: FeatureKind = {
  options: ['q', 'fq', 'df'],
  bind(options, { request: outer }, fill) {
    const df = options.has('df') ? [['df', [options.string('df')]] as [string, string[]]] : [];
    const request = outer.with(new Params([new Map(df)]));
    const parse = (text: string): Query | undefined => request.parse(fill(text) ?? missingInput(options), options.path);
    const filter = options
      .strings('fq')
      .flatMap((text) => parse(text) ?? [])
      .map(runnable);
    const main = options.string('q', '') ? (parse(options.string('q')) ?? matchNone('')) : matchAll();
    return (docs) => scoresOf(request, new BoolQuery({ must: [main], filter }), docs);
  },
};

/** A number, a date's milliseconds, or 1 for true. Of several values it is the first that was written. */
const fieldValueFeature: FeatureKind = {
  dense: true,
  options: ['field'],
  required: 'field',
  bind(options, { request }) {
    const field = request.schema.find(options.string('field'), options.path);
    if (!field) return (docs) => docs.map(() => NaN);
    const { schema } = request.context;
    return (docs) => {
      const readers: ReturnType<typeof keysReader>[] = [];
      return docs.map(({ leaf, doc }) => {
        const keys = field.kind === 'text' ? [] : (readers[leaf.index] ??= keysReader(field, leaf))(doc);
        let [key] = keys;
        if (schema.keepsSource && (keys.length > 1 || !field.field.docValues)) {
          const [value] = sourceValues(schema, field.field, JSON.parse(leaf.segment.source(doc)));
          if (value !== undefined)
            key =
              field.field.toNumber?.(value, options.path) ?? readKey(field, String(value), request.clock, options.path);
        }
        return Math.fround(typeof key === 'number' ? key : key === 'T' ? 1 : key === 'F' ? 0 : NaN);
      });
    };
  },
};

const fieldLengthFeature: FeatureKind = {
  options: ['field'],
  required: 'field',
  bind(options, { request }) {
    const { name, field } = request.schema.get(options.string('field'), options.path);
    if (!field.layout?.norms) fail('unsupported', `The field "${name}" has no norms, and so no length.`, options.path);
    return (docs) =>
      docs.map(({ leaf, doc }) => {
        const data = leaf.segment.terms.get(name)?.data;
        return data?.termCounts[doc] ? decodeLength(data.norms[doc]) : NaN;
      });
  },
};

const valueFeature: FeatureKind = {
  options: ['value', 'required'],
  required: 'value',
  bind(options, _, fill) {
    const given = options.get('value');
    const filled = typeof given === 'string' ? fill(given) : given;
    if (filled === undefined && options.boolean('required', false)) missingInput(options);
    const value = filled === undefined ? NaN : readFloat(filled, options.at('value'));
    return (docs) => docs.map(() => value);
  },
};

const KINDS: Readonly<Record<string, FeatureKind>> = {
  SolrFeature: solrFeature,
  FieldValueFeature: fieldValueFeature,
  FieldLengthFeature: fieldLengthFeature,
  ValueFeature: valueFeature,
  OriginalScoreFeature: {
    options: [],
    bind:
      (_, { request, query }) =>
      (docs) =>
        scoresOf(request, query, docs).map((score) => score || 0),
  },
};

function open(feature: FeatureDefinition, path: Path): [FeatureKind, Options, fallback: number] {
  const name = feature.class.replace(/^.*\./, '');
  const kind =
    getOwn(KINDS, name) ??
    fail('unsupported', `The feature class ${show(name)} is not supported. ${nearest(name, Object.keys(KINDS))}`, path);
  const options = new Options(feature.params, path, [...kind.options, 'defaultValue']);
  const fallback = options.get('defaultValue', 0);
  return [kind, options, fallback === 'NaN' ? NaN : readFloat(fallback, options.at('defaultValue'))];
}

export function checkFeature(feature: FeatureDefinition, path: Path): void {
  const [kind, options] = open(feature, [...path, 'params']);
  if (kind.required) options.get(kind.required);
  if (kind === solrFeature && !options.string('q', '') && !options.strings('fq').length) {
    fail('invalid_option', 'A SolrFeature needs "q" or "fq".', options.path);
  }
}

/** Binds a feature to a request. `fallback` is its value where the extractor gives NaN. */
export function bindFeature(
  feature: FeatureDefinition,
  inputs: FeatureInputs,
): { extract: Extractor; fallback: number } {
  const path = ['features', feature.store, feature.name];
  const [kind, options, fallback] = open(feature, path);
  const { limits } = inputs.request.context;
  const fill = (text: string): string | undefined =>
    expandMacros(text, (name) => inputs.efi.get(name), undefined, limits, ['']);
  const extract = kind.bind(options, inputs, fill);
  const filled: Extractor = (docs) => extract(docs).map((value) => (Number.isNaN(value) ? fallback : value));
  return { extract: kind.dense ? filled : extract, fallback };
}

import type { QueryContext } from '../query/context.js';
import { WINDOW } from '../query/scorers/scorer.js';
import { byTimeOfWriting, type DocAddress } from '../query/walk.js';
import type { Schema } from '../schema/schema.js';
import type { Leaf } from '../segment/searcher.js';
import { fail, nearest, show, type Path } from '../support/errors.js';
import { cloneJson, getOwn, type JsonObject } from '../support/json.js';
import { checkLimit } from '../support/limits.js';
import { expected, Options } from '../support/options.js';
import { FEATURE_KINDS } from './feature-kinds.js';
import type { BindFeature, Block, BoundFeature, FeatureSet, StoredFeature } from './feature.js';

export function readName(value: unknown, path: Path): string {
  return typeof value === 'string' && value ? value : expected('a name', value, path);
}

/** `column` gives the place of an earlier feature, and refuses any other name. */
export function readFeature(
  value: unknown,
  schema: Schema,
  at: Path,
  column: (name: string, path: Path) => number,
): [StoredFeature, BindFeature] {
  const keys = ['name', 'params', 'template_language', 'template', 'default_value'];
  const options = new Options(cloneJson(value, at), at, keys);
  const name = readName(options.get('name'), options.at('name'));
  const path = ['features', name];
  const json: StoredFeature = {
    name,
    params: options.strings('params'),
    template_language: options.choice('template_language', Object.keys(FEATURE_KINDS), 'mustache'),
    template: options.values.template,
    default_value: options.has('default_value') ? options.number('default_value') : undefined,
  };
  const bind = FEATURE_KINDS[json.template_language](options, schema, { path, column: (other) => column(other, path) });
  return [
    json,
    (context, params) => {
      for (const param of json.params) {
        if (getOwn(params, param) === undefined) fail('invalid_option', `Missing required param "${param}".`, path);
      }
      return bind(context, params);
    },
  ];
}

export function readFeatureSet(name: string, features: readonly unknown[], schema: Schema): FeatureSet {
  checkLimit(schema.limits, 'clauseCount', features.length, ['features']);
  const columns = new Map<string, number>();
  const read = Array.from(features, (feature, i) => {
    const pair = readFeature(feature, schema, ['features', i], (other, path) => {
      const column = columns.get(other)!;
      if (column < i) return column;
      const hint = nearest(other, [...columns.keys()].slice(0, i));
      return fail('unknown_name', `${show(other)} is not a declared param or an earlier feature. ${hint}`, path);
    });
    const own = pair[0].name;
    if (columns.has(own)) fail('already_exists', `The feature ${show(own)} is in the set twice.`, ['features', i]);
    columns.set(own, i);
    return pair;
  });
  return {
    json: { name, features: read.map((pair) => pair[0]) },
    names: [...columns.keys()],
    binders: read.map((pair) => pair[1]),
  };
}

/** One document's feature values, in the set's order, with NaN for missing. */
export interface FeatureRow {
  readonly values: number[];
  readonly extra: JsonObject | undefined;
}

/** A feature set with one request's params. Scoring, logging, explaining and training all read values through it. */
export class Extractor {
  /** Undefined for an inactive feature. */
  readonly features: readonly (BoundFeature | undefined)[];

  /** With names in `active`, all other features are missing. */
  constructor(
    readonly context: QueryContext,
    readonly set: FeatureSet,
    params: Readonly<JsonObject>,
    active: readonly string[] = [],
  ) {
    this.features = set.binders.map((bind, i) =>
      active.length && !active.includes(set.names[i]) ? undefined : bind(context, params),
    );
  }

  /** A reader of one segment's documents, in ascending order and at most a WINDOW at a time. It reuses its block. */
  open(leaf: Leaf): (docs: Int32Array, count: number) => Block {
    const fillers = this.features.map((feature) => feature?.open(leaf));
    const { features } = this.set.json;
    let columns: Float64Array[] = [];
    let capacity = 0;
    return (docs, count) => {
      this.context.checkTime();
      if (count > capacity) {
        const values = new Float64Array(fillers.length * (capacity = Math.max(count, 2 * capacity)));
        columns = fillers.map((_, i) => values.subarray(i * capacity, (i + 1) * capacity));
      }
      const block: Block = { docs, count, columns, extras: [] };
      for (let i = 0; i < columns.length; i++) {
        const out = columns[i];
        const fallback = features[i].default_value;
        if (fillers[i]) fillers[i]!(block, out);
        else out.fill(NaN, 0, count);
        if (fallback === undefined) continue;
        for (let row = 0; row < count; row++) if (Number.isNaN(out[row])) out[row] = Math.fround(fallback);
      }
      return block;
    };
  }

  /** The rows of some distinct documents, in their given order. */
  rows(addresses: readonly DocAddress[]): FeatureRow[] {
    const order = addresses.map((_, i) => i).sort((a, b) => byTimeOfWriting(addresses[a], addresses[b]));
    const rows: FeatureRow[] = [];
    for (let at = 0; at < order.length;) {
      const { leaf } = addresses[order[at]];
      const run = order.slice(at, at + WINDOW).filter((i) => addresses[i].leaf === leaf);
      const docs = Int32Array.from(run, (i) => addresses[i].doc);
      const { columns, extras } = this.open(leaf)(docs, run.length);
      run.forEach((i, row) => (rows[i] = { values: columns.map((column) => column[row]), extra: extras[row] }));
      at += run.length;
    }
    return rows;
  }
}

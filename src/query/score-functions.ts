import { requireDocValues } from '../schema/field.js';
import type { Leaf } from '../segment/searcher.js';
import { fail, type Path } from '../support/errors.js';
import { doubleText, floatText, reason, type Reason } from '../support/explanation.js';
import { hashText } from '../support/hash-text.js';
import { expected, Options } from '../support/options.js';
import { readCloseness } from './closeness.js';
import { pickValue, VALUE_MODES, valuesReader, type ValuesReader } from './column-values.js';
import type { QueryContext } from './context.js';
import { readFieldAmong } from './geo-queries.js';
import { rootId } from './nested-docs.js';

/** One function of `function_score`. */
export interface ScoreFunction {
  /** Whether it reads the query's score. */
  readonly needsScore?: boolean;
  /** What to do about a value that is negative or NaN. */
  readonly remedy?: string;
  bind(leaf: Leaf): (doc: number, score: number) => number;
  explain(value: number, leaf: Leaf, doc: number, query: Reason): Reason;
}

export type ScoreFunctionParser = (body: unknown, context: QueryContext, path: Path) => ScoreFunction;

const MODIFIERS = {
  none: (x) => x,
  log: (x) => Math.log10(x),
  log1p: (x) => Math.log10(x + 1),
  log2p: (x) => Math.log10(x + 2),
  ln: (x) => Math.log(x),
  ln1p: (x) => Math.log1p(x),
  ln2p: (x) => Math.log1p(x + 1),
  square: (x) => x * x,
  sqrt: (x) => Math.sqrt(x),
  reciprocal: (x) => 1 / x,
} satisfies Record<string, (x: number) => number>;

const fieldValueFactor: ScoreFunctionParser = (body, { schema }, path) => {
  const options = new Options(body, path, ['field', 'factor', 'modifier', 'missing']);
  const name = options.string('field');
  const factor = Math.fround(options.number('factor', 1));
  const modifier = options.choice('modifier', Object.keys(MODIFIERS) as (keyof typeof MODIFIERS)[], 'none');
  const modify = MODIFIERS[modifier];
  const missing = options.number('missing', NaN);
  const field = schema.field(name);
  if (field ? !requireDocValues(field, 'scoring', path).toNumber : !options.has('missing')) {
    fail('invalid_option', `"${name}" is not a numeric field. Name one, or set "missing" if it is unmapped.`, path);
  }
  const fallback = options.has('missing') ? `?:${doubleText(missing)}` : '';
  return {
    remedy: `Set "missing" if it lacks "${name}", and pick a modifier that fits the values.`,
    bind({ segment }) {
      const column = segment.columns.get(name);
      if (!column) return () => modify(missing * factor);
      const { starts, values } = column;
      return (doc) => modify((starts[doc] < starts[doc + 1] ? values[starts[doc]] : missing) * factor);
    },
    explain: (value) =>
      reason(value, `field value function: ${modifier}(doc['${name}'].value${fallback} * factor=${floatText(factor)})`),
  };
};

/** Falls from 1 at a distance of 0 or less to `decay` at `scale`. */
export function decayCurve(shape: string, scale: number, decay: number): (distance: number) => number {
  const rate = Math.log(decay);
  return (distance) => {
    const x = Math.max(0, distance) / scale;
    return shape === 'linear' ? Math.max(0, 1 - x * (1 - decay)) : Math.exp(rate * (shape === 'gauss' ? x * x : x));
  };
}

const parseDecay: ScoreFunctionParser = (body, context, path) => {
  const [name, outer] = readFieldAmong(body, path, ['multi_value_mode']);
  const options = new Options(outer.get(name), outer.at(name), ['origin', 'scale', 'offset', 'decay']);
  const mode = outer.choice('multi_value_mode', VALUE_MODES, 'min');
  const { distances, span } = readCloseness(context, name, options, false);
  const offset = options.has('offset') ? span('offset', 0) : 0;
  const scale = span('scale');
  const decay = options.number('decay', 0.5, Number.MIN_VALUE, 1 - Number.EPSILON);
  const shape = path.at(-1) as string;
  const curve = decayCurve(shape, scale, decay);
  const beyond = (read: ValuesReader, doc: number): number => {
    const found = read(doc);
    for (let i = 0; i < found.length; i++) found[i] = Math.max(0, found[i] - offset);
    return pickValue(found, mode) || 0;
  };
  return {
    bind(leaf) {
      const read = distances(leaf);
      return (doc) => curve(beyond(read, doc));
    },
    explain: (value, leaf, doc) =>
      reason(value, `Function for field ${name}:`, [
        reason(value, `${shape}(distance=${beyond(distances(leaf), doc)}, scale=${scale}, decay=${decay})`),
      ]),
  };
};

/** Hashes the seed with the id, or with a field's first value. `_seq_no` stands for the id, which no history changes. */
const randomScore: ScoreFunctionParser = (body, { schema }, path) => {
  const options = new Options(body, path, ['seed', 'field']);
  const given = options.get('seed', Math.random());
  const seed = hashText(typeof given === 'number' ? String(given) : options.string('seed'));
  const name = options.string('field', '_id');
  const byId = name === '_id' || name === '_seq_no';
  const field = schema.field(name);
  if (!byId) requireDocValues(field ?? expected('a mapped field', name, options.at('field')), 'random_score', path);
  return {
    bind(leaf) {
      const read = valuesReader(leaf, name);
      const terms = field?.toNumber ? undefined : leaf.segment.terms.get(name);
      return (doc) => {
        const value = byId ? rootId(leaf, doc) : read(doc)[0];
        const text = typeof value === 'number' && terms ? terms.term(value) : String(value);
        return (hashText(text, seed) >>> 8) / 2 ** 24;
      };
    },
    explain: (value) => reason(value, `random score function (seed: ${given}, field: ${name})`),
  };
};

/** Reads the `script` among some options. The hook `scoreScript` keeps formulas out of bundles that have no script. */
export function readScoreScript(context: QueryContext, options: Options): ScoreFunction {
  const parse = context.registry.hook<ScoreFunctionParser>('scoreScript', 'scriptScore', options.path);
  return parse(options.get('script'), context, options.at('script'));
}

export const SCORE_FUNCTIONS: Readonly<Record<string, ScoreFunctionParser>> = {
  field_value_factor: fieldValueFactor,
  gauss: parseDecay,
  exp: parseDecay,
  linear: parseDecay,
  random_score: randomScore,
  script_score: (body, context, path) => readScoreScript(context, new Options(body, path, ['script'])),
};

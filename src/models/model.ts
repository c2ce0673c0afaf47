import type { Path } from '../support/errors.js';
import { DEFAULT_LIMITS, type Limits } from '../support/limits.js';
import { expected } from '../support/options.js';
import { checkModel } from './check.js';
import { allNodes, isSplit, type Leaf, type ModelData, type Split } from './data.js';
import { BLOCK, linearEvaluator, LINKS, networkEvaluator, type Evaluator } from './dense.js';
import { Fields } from './fields.js';
import { addPath, addShap } from './tree-attribution.js';
import { goesLeft } from './split.js';
import { leafValue, treesEvaluator } from './trees.js';

/** Feature values, first feature first. NaN, null and anything past the end are missing. */
export type Row = ArrayLike<number | null | undefined>;

/** Which feature moved a row's margin, and by how much. */
export interface Attribution {
  /** What the margin would be with nothing known of the row. With the contributions, it sums to the margin. */
  bias: number;
  /** In row order. */
  contributions: number[];
  /**
   * `shap`: exact SHAP values. `path`: the change at each split on the row's path, for trees without cover counts.
   * `linear`: weight times value. `stepwise`: a network's change as the features are raised from 0 one at a time.
   */
  method: 'shap' | 'path' | 'linear' | 'stepwise';
}

/** A saved model. It has the shape of a `model` in `index.ltr.createModel`, and every later release reads it. */
export interface ModelJson {
  type: 'model/ranksmith+json';
  definition: { version: number; [key: string]: unknown };
}

export interface Model {
  readonly kind: 'linear' | 'trees' | 'network';
  /** The name of each value in a row, where the file or the caller gave names. */
  readonly features: readonly string[] | undefined;
  /** How many values of a row the model can read. */
  readonly featureCount: number;
  /** The trainer's prediction, after any averaging and link function. */
  score(row: Row): number;
  /** The trainer's raw score. */
  margin(row: Row): number;
  /** The same as `score` on each row, and several times faster for trees. */
  scoreBatch(rows: readonly Row[]): number[];
  explain(row: Row): Attribution;
  toJSON(): ModelJson;
}

const OWN_TYPE = 'model/ranksmith+json';

function checkRow(row: Row): Row {
  return Array.isArray(row) || ArrayBuffer.isView(row) ? row : expected('an array of numbers', row, ['row']);
}

function valueAt(row: Row, feature: number): number {
  const value = row[feature] ?? NaN;
  return typeof value === 'number' ? value : expected('a number', value, ['row', feature]);
}

/** The one implementation of `Model`. What it adds to that interface is for this package only. */
export class CompiledModel implements Model {
  readonly kind: Model['kind'];
  readonly features: Model['features'];
  readonly featureCount: number;
  /** Checked, with every default filled in. `data.ranker` is the name that explanations use. */
  readonly data: ModelData;
  /** The rows being scored, laid out as an `Evaluator` wants them. */
  private readonly block: Float64Array;
  private readonly margins = new Float64Array(BLOCK);
  private evaluator?: Evaluator;
  private method?: Attribution['method'];

  /**
   * Checks and copies `data`. With `names`, rows follow that order: a model with names of its own binds by name, and
   * any other by position. To bind a model again, pass its `data`.
   */
  constructor(data: ModelData, names?: readonly string[], limits: Limits = DEFAULT_LIMITS, path: Path = []) {
    [this.data, this.featureCount] = checkModel(data, new Fields(limits, path), names);
    this.kind = this.data.kind;
    this.features = Object.freeze(this.data.features);
    this.block = new Float64Array(this.featureCount * BLOCK);
  }

  score(row: Row): number {
    return this.link(this.margin(row));
  }

  margin(row: Row): number {
    this.load(row, 0);
    this.prepare(1);
    return this.evaluate(1)[0];
  }

  scoreBatch(rows: readonly Row[]): number[] {
    if (!Array.isArray(rows as unknown)) expected('an array of rows', rows, ['rows']);
    const scores: number[] = [];
    for (let start = 0; start < rows.length; start += BLOCK) {
      const count = Math.min(BLOCK, rows.length - start);
      for (let row = 0; row < count; row++) this.load(rows[start + row], row);
      this.finish(count, scores, start);
    }
    return scores;
  }

  /**
   * Writes the scores of `count` rows to `scores`, allocating nothing. `columns[f][r]` is feature f of row r, with NaN
   * for missing. There must be a column for each of `featureCount` features. They are left unchanged.
   */
  scoreColumns(columns: readonly ArrayLike<number>[], count: number, scores: Record<number, number>): void {
    const { block } = this;
    for (let start = 0; start < count; start += BLOCK) {
      const size = Math.min(BLOCK, count - start);
      for (let feature = 0; feature < this.featureCount; feature++) {
        const column = columns[feature];
        for (let row = 0; row < size; row++) block[feature * BLOCK + row] = column[start + row];
      }
      this.finish(size, scores, start);
    }
  }

  explain(row: Row): Attribution {
    const { data, block } = this;
    const margin = this.margin(row);
    const inputs = Array.from({ length: this.featureCount }, (_, feature) => block[feature * BLOCK]);
    const contributions = Array<number>(Math.max(row.length, inputs.length)).fill(0);
    if (data.kind === 'trees') {
      this.method ??= allNodes(data.trees).some((node) => node.cover === undefined || (node as Leaf).linear)
        ? 'path'
        : 'shap';
      for (const tree of data.trees)
        (this.method === 'shap' ? addShap : addPath)(tree, inputs, data.strict, contributions);
    } else if (data.kind === 'linear') {
      this.method = 'linear';
      for (const [i, weight] of data.weights.entries()) contributions[i] += weight && weight * (inputs[i] || 0);
    } else {
      // Lowering the features to 0 and raising them again credits each once with, and once without, each other one.
      this.method = 'stepwise';
      let before = margin;
      for (const sign of [-1, 1]) {
        for (const [feature, value] of inputs.entries()) {
          block[feature * BLOCK] = sign > 0 ? value : 0;
          const after = this.evaluate(1)[0];
          contributions[feature] += (sign * (after - before)) / 2;
          before = after;
        }
      }
    }
    // Taking the bias as the remainder keeps the sum true to a margin that was rounded to 32 bits at each step.
    return { bias: contributions.reduce((rest, part) => rest - part, margin), contributions, method: this.method };
  }

  /** The way that a row takes through each tree, and the value that it ends on. */
  routes(row: Row): { steps: { split: Split; input: number; left: boolean }[]; value: number }[] {
    const { data, block } = this;
    if (data.kind !== 'trees') return [];
    this.margin(row);
    return data.trees.map((node) => {
      const steps = [];
      while (isSplit(node)) {
        const input = block[node.feature * BLOCK];
        const left = goesLeft(node, input, data.strict);
        steps.push({ split: node, input, left });
        node = left ? node.left : node.right;
      }
      return { steps, value: leafValue(node, block, 0) };
    });
  }

  toJSON(): ModelJson {
    return { type: OWN_TYPE, definition: { version: 1, ...(JSON.parse(JSON.stringify(this.data)) as object) } };
  }

  private load(row: Row, at: number): void {
    checkRow(row);
    for (let feature = 0; feature < this.featureCount; feature++) {
      this.block[feature * BLOCK + at] = valueAt(row, feature);
    }
  }

  /** Turns the block's feature values into the model's inputs. */
  private prepare(count: number): void {
    const { block } = this;
    const { missingAsZero, precision, normalizers } = this.data;
    // Normalizers round their input to 32 bits, so it makes no difference that rounding comes first here.
    const round = precision !== 'float64';
    for (let start = 0; (round || missingAsZero) && start < block.length; start += BLOCK) {
      for (let i = start; i < start + count; i++) {
        const value = round ? Math.fround(block[i]) : block[i];
        block[i] = missingAsZero ? value || 0 : value;
      }
    }
    for (const { feature, offset, divisor } of normalizers!) {
      for (let i = feature * BLOCK; i < feature * BLOCK + count; i++) {
        block[i] = Math.fround(Math.fround(Math.fround(block[i]) - offset) / divisor);
      }
    }
  }

  private evaluate(count: number): Float64Array {
    const { data, margins } = this;
    this.evaluator ??=
      data.kind === 'trees'
        ? treesEvaluator(data)
        : data.kind === 'linear'
          ? linearEvaluator(data)
          : networkEvaluator(data);
    this.evaluator(this.block, count, margins.fill(data.bias!));
    return margins;
  }

  private finish(count: number, scores: Record<number, number>, start: number): void {
    this.prepare(count);
    const margins = this.evaluate(count);
    for (let row = 0; row < count; row++) scores[start + row] = this.link(margins[row]);
  }

  private link(margin: number): number {
    return LINKS[this.data.link!](this.data.scale! * margin);
  }
}

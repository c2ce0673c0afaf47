import { fail, show } from '../../support/errors.js';
import { checkLimit, readLimits, type Limits } from '../../support/limits.js';
import { Options } from '../../support/options.js';
import { isSplit, type Split, type TreeNode, type TreesData } from '../data.js';
import { floorFloat, MAX_FLOAT, nextFloat } from '../floats.js';
import { missingInput } from '../inspect.js';
import type { CompiledModel, Model } from '../model.js';
import { compiled } from '../parse.js';
import { goesLeft, NEAR_ZERO } from '../split.js';

/**
 * What a server cannot do as the model does. `missing`: it reads a missing value as 0. `link`: it gives the scaled
 * margin in place of the score, which ranks the same.
 */
export type ExportLoss = 'missing' | 'link';

export interface ExportOptions {
  /** The model's name on the server. */
  name: string;
  /** The names of the server's features, in order. Required for a model with no names of its own. */
  features?: readonly string[];
  /** The differences that you can live with. Any other is an error. */
  accept?: readonly ExportLoss[];
  limits?: { modelNodes?: number };
}

/** A tree that either server can hold: left is `value <= threshold`, on 32-bit floats. */
export type PortableNode =
  | number
  | { feature: number; threshold: number; missingLeft: boolean; left: PortableNode; right: PortableNode };

/** Writing out a category set copies the subtrees below it, so an export can be far larger than its model. */
const EXPORT_NODES = 1_000_000;

/** One export in progress. */
export class Export {
  readonly options: Options;
  readonly name: string;
  readonly model: CompiledModel;
  readonly features: readonly string[];
  private readonly target: string;
  private readonly limits: Limits;
  private readonly losses = new Map<ExportLoss, string>();
  private nodes = 0;

  constructor(model: Model, options: ExportOptions, target: string, extraKeys: string[] = []) {
    this.target = target;
    this.options = new Options(options, [], ['name', 'features', 'accept', 'limits', ...extraKeys]);
    this.name = this.options.string('name');
    this.limits = readLimits({ modelNodes: EXPORT_NODES, ...this.options.object('limits') });
    this.model = compiled(model, this.options.has('features') ? this.options.strings('features') : undefined);
    this.features =
      this.model.features ?? fail('invalid_option', 'The model has no feature names. Pass "features".', ['features']);
    const { data } = this.model;
    const normalized = data.normalizers!.map(({ feature }) => feature);
    if (new Set(normalized).size < normalized.length) this.refuse('two normalizers on one feature');
    // Without trees, a missing value counts as 0 after normalizing, and on a server before.
    if (data.kind !== 'trees' && !data.missingAsZero) {
      for (const { feature, offset } of data.normalizers!) if (offset) this.loseMissing(feature);
    }
  }

  refuse(what: string): never {
    return fail('unsupported', `${this.target} cannot express ${what}.`);
  }

  loseLink(): void {
    this.losses.set('link', `this model's link function, ${this.model.data.link}`);
  }

  /** Gives `result`, unless something was lost that the caller did not accept. */
  finish<T>(result: T): T {
    for (const loss of this.options.list('accept')) {
      this.losses.delete(new Options({ accept: loss }, [], ['accept']).choice('accept', ['missing', 'link']));
    }
    if (!this.losses.size) return result;
    const accept = [...this.losses.keys()].map(show).join(', ');
    return this.refuse(`${[...this.losses.values()].join(', or ')}. To export anyway, pass accept: [${accept}]`);
  }

  /** The trees, with the scale folded into their leaves and the bias as a first tree of one leaf. */
  trees(data: TreesData): PortableNode[] {
    const trees = data.bias || !data.trees.length ? [{ value: data.bias! }, ...data.trees] : data.trees;
    return trees.map((tree) => this.convert(tree, data, new Map()));
  }

  private loseMissing(feature: number): void {
    const what = `how this model treats a missing ${show(this.features[feature])}, which it would read as 0`;
    if (!this.losses.has('missing')) this.losses.set('missing', what);
  }

  /** `bounds` holds the range, open below, that earlier category tests have left to each of their features. */
  private convert(node: TreeNode, data: TreesData, bounds: ReadonlyMap<number, [number, number]>): PortableNode {
    checkLimit(this.limits, 'modelNodes', ++this.nodes);
    if (!isSplit(node)) return node.linear ? this.refuse('linear leaves') : node.value * data.scale!;
    const { feature } = node;
    const isLeft = (value: number): boolean => goesLeft(node, value, data.strict);
    const zero = missingInput(this.model, feature, true);
    const missingLeft = isLeft(missingInput(this.model, feature));
    if (missingLeft !== isLeft(zero)) this.loseMissing(feature);
    if (!node.categories && !node.zeroIsMissing) {
      const [left, right] = [node.left, node.right].map((child) => this.convert(child, data, bounds));
      return { feature, threshold: lastLeft(node, data.strict), missingLeft, left, right };
    }

    // Any other test is a row of intervals that go left and right by turns. A balanced tree finds the interval.
    const [low, high] = bounds.get(feature) ?? [-Infinity, Infinity];
    const cuts = edgesOf(node, data.strict).filter(
      (cut) => cut > low && cut < high && isLeft(cut) !== isLeft(nextFloat(cut, 1)),
    );
    const edges = [low, ...cuts, high];
    const build = (from: number, to: number): PortableNode => {
      if (to - from === 1) {
        const child = isLeft(edges[to]) ? node.left : node.right;
        return this.convert(child, data, new Map(bounds).set(feature, [edges[from], edges[to]]));
      }
      checkLimit(this.limits, 'modelNodes', ++this.nodes);
      const middle = (from + to) >> 1;
      const threshold = edges[middle];
      return {
        feature,
        threshold,
        missingLeft: zero <= threshold,
        left: build(from, middle),
        right: build(middle, to),
      };
    };
    return build(0, edges.length - 1);
  }
}

/** The greatest 32-bit float that passes the split's threshold. */
function lastLeft({ threshold }: Split, strict: boolean | undefined): number {
  const float = floorFloat(threshold);
  return strict && float === threshold && float > -MAX_FLOAT ? nextFloat(float, -1) : float;
}

/** In order, every 32-bit float after which the split's answer may change. */
function edgesOf(split: Split, strict: boolean | undefined): number[] {
  const points = split.categories?.flatMap((code) => [code - 1, code, code + 1]) ?? [lastLeft(split, strict)];
  if (split.zeroIsMissing) points.push(-NEAR_ZERO, NEAR_ZERO);
  const edges = points.map(floorFloat).flatMap((point) => [nextFloat(point, -1), point]);
  return [...new Set(edges)].sort((a, b) => a - b);
}

// Scripts, for whoever takes an OpenSearch `script` option:
//
//   const script = readScript(options.get('script'), context, options.at('script'), extraNames);
//   const valueOf = script.bind(leaf);   // once per segment
//   valueOf(doc, score);                 // a double; 0 for a document that cannot be a hit
//
// A script sees `params`, `doc` and `_score`. `extraNames` adds variables and functions, and is asked first:
//
//   const extraNames: ScriptScope = (name, args, frame) =>
//     name === 'saturation' ? call((x, k) => x / (x + k), args) : undefined;   // call: expression/functions.ts
//
// It is asked while compiling: once by `readScript`, with no `frame.leaf`, to find faults, and then by each `bind`.
// An argument's `known` is its value if it is a literal or a parameter, and the field's name if it is `doc[name]`.
// `numeric(() => ...)` (expression/operand.ts) makes a result, which may read `frame.doc` as it runs.

import { compile } from '../expression/compile.js';
import { constant, mapOf, numeric, type Operand } from '../expression/operand.js';
import { parseExpression } from '../expression/parse.js';
import type { Dialect, Expression } from '../expression/tree.js';
import { requireDocValues } from '../schema/field.js';
import type { Leaf } from '../segment/searcher.js';
import { fail, nearest, type Path } from '../support/errors.js';
import { getOwn, type JsonObject } from '../support/json.js';
import type { Limits } from '../support/limits.js';
import { Options } from '../support/options.js';
import type { QueryContext } from './context.js';
import { counts, currentScope } from './nested-scope.js';

/** The document that a script is now running on. */
export interface ScriptFrame {
  readonly leaf: Leaf | undefined;
  doc: number;
  score: number;
}

export type ScriptScope = (
  name: string,
  args: readonly Operand[] | undefined,
  frame: ScriptFrame,
) => Operand | undefined;

/** A script as written. It belongs to no request, so it can be kept. */
export interface ParsedScript {
  readonly source: string;
  readonly lang: Dialect;
  readonly tree: Expression;
  readonly params: JsonObject;
  readonly path: Path;
}

export interface Script extends ParsedScript {
  /** Whether it reads `_score`. */
  readonly needsScore: boolean;
  bind(leaf: Leaf): (doc: number, score: number) => number;
}

/** `doc[name]`. An absent value is an error in Painless, and 0 in Lucene's expressions. */
function docValues(context: QueryContext, name: string, frame: ScriptFrame, { lang, path }: ParsedScript): Operand {
  const { schema } = context;
  const field =
    schema.field(name) ??
    fail('unknown_name', `"${name}" is not a field. ${nearest(name, schema.fields.keys())}`, path);
  const segment = frame.leaf?.segment;
  const column = segment?.columns.get(name);
  const size = (): number => (column ? column.starts[frame.doc + 1] - column.starts[frame.doc] : 0);
  const absent = (): number =>
    lang === 'expression'
      ? 0
      : fail('script_error', `A document has no such value of "${name}". Test doc['${name}'].size() first.`, path);
  const read = (i: number): number => (i >= 0 && i < size() ? column!.values[column!.starts[frame.doc] + i] : absent());
  const term = (i: number): string => segment!.terms.get(name)!.term(read(i));
  const item = (index: () => number): Operand | undefined => {
    const run = (): number => read(index());
    if (!field.toNumber) return field.layout && { text: () => (size() || absent() ? term(index()) : '') };
    if (field.type !== 'date' || lang === 'expression') {
      return numeric(run, field.type === 'boolean' ? 'boolean' : /float|double/.test(field.type) ? 'double' : 'long');
    }
    const date: Operand = {
      member(key) {
        if (/^(millis|getMillis|toEpochMilli)$/.test(key)) return numeric(run, 'long');
        if (/^(to|get)EpochSecond$/.test(key)) return numeric(() => Math.floor(run() / 1000), 'long');
        return key === 'toInstant' ? date : undefined;
      },
    };
    return date;
  };
  return {
    known: name,
    member(key, [arg] = []) {
      requireDocValues(field, 'scripts', path);
      if (key === 'value' || key === 'getValue') return item(() => 0);
      if (key === 'size' || key === 'length') return numeric(size, 'int');
      if (key === 'empty' || key === 'isEmpty') return numeric(() => +!size(), 'boolean');
      if (key === 'get') return arg?.run && item(arg.run);
      const wanted = arg?.text ?? arg?.run;
      if (key !== 'contains' || !wanted) return undefined;
      return numeric(() => {
        let i = size();
        while (i-- && (field.toNumber ? read(i) : term(i)) !== wanted());
        return +(i >= 0);
      }, 'boolean');
    },
  };
}

/** Reads `{ source, lang, params }`, or a source alone. */
export function parseScript(value: unknown, limits: Limits, path: Path): ParsedScript {
  const options = new Options(typeof value === 'string' ? { source: value } : value, path, [
    'source',
    'lang',
    'params',
  ]);
  const source = options.string('source');
  const lang = options.choice('lang', ['painless', 'expression'], 'painless');
  return { source, lang, tree: parseExpression(source, lang, limits, path), params: options.object('params'), path };
}

/** Resolves a script's names against an index. */
export function prepareScript(script: ParsedScript, context: QueryContext, extraNames?: ScriptScope): Script {
  const { tree, lang, params, path } = script;
  const scope = currentScope(context);
  let needsScore = false;
  const bind = (leaf?: Leaf): ((doc: number, score: number) => number) => {
    const frame: ScriptFrame = { leaf, doc: 0, score: 0 };
    const names = (name: string, args?: readonly Operand[]): Operand | undefined => {
      const extra = extraNames?.(name, args, frame);
      if (extra || args) return extra;
      if (name === '_score') {
        needsScore = true;
        return numeric(() => frame.score);
      }
      if (name === 'doc') {
        return mapOf(
          (field) => docValues(context, field, frame, script),
          (method, keys) =>
            method === 'containsKey' ? constant(!!context.schema.field(`${keys![0]?.known}`)) : undefined,
        );
      }
      const value = lang === 'expression' ? getOwn(params, name) : name === 'params' ? params : undefined;
      return value === undefined ? value : constant(value);
    };
    context.checkTime();
    const run = compile(tree, lang, names, path);
    let calls = 0;
    return (doc, score) => {
      if (!(calls++ & 255)) context.checkTime();
      frame.doc = doc;
      frame.score = score;
      return counts(leaf!, doc, scope) ? run() : 0;
    };
  };
  bind();
  return { ...script, needsScore, bind };
}

export function readScript(value: unknown, context: QueryContext, path: Path, extraNames?: ScriptScope): Script {
  return prepareScript(parseScript(value, context.limits, path), context, extraNames);
}

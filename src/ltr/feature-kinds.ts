import { compile } from '../expression/compile.js';
import { constant, mapOf, numeric, type Operand, type Scope } from '../expression/operand.js';
import { parseExpression } from '../expression/parse.js';
import type { QueryContext } from '../query/context.js';
import { counts, currentScope } from '../query/nested-scope.js';
import { parseScript, prepareScript, type ScriptFrame } from '../query/script.js';
import { requireDocValues, type Field } from '../schema/field.js';
import type { Schema } from '../schema/schema.js';
import { passesOf } from '../search/rescore.js';
import { decodeLength } from '../similarity/norms.js';
import { fail, nearest, show, type Path } from '../support/errors.js';
import { getOwn, setOwn, type JsonObject } from '../support/json.js';
import { compileTemplate } from '../support/mustache.js';
import { expected, Options, readObject, toNumber } from '../support/options.js';
import type { BindFeature, Block, FeaturePlace, Filler, LtrTables } from './feature.js';
import { analyzeTerms, matchCount, STATISTIC, termTable } from './term-statistics.js';

/** Compiles a feature's `template` once, when it is stored. */
type FeatureKind = (options: Options, schema: Schema, place: FeaturePlace) => BindFeature;

/** The row being filled, for formulas that read earlier columns. */
interface Cursor {
  block?: Block;
  row: number;
}

function byDocument(value: (doc: number) => number, cursor: Cursor = { row: 0 }): Filler {
  return (block, out) => {
    cursor.block = block;
    for (let row = 0; row < block.count; row++) out[row] = Math.fround(value(block.docs[(cursor.row = row)]));
  };
}

/** An earlier feature as a formula sees it. Missing reads as 0, in scoring and in logging alike. */
function earlier(cursor: Cursor, column: number): Operand {
  return numeric(() => cursor.block!.columns[column][cursor.row] || 0, 'float');
}

function numberParam(params: Readonly<JsonObject>, name: string, path: Path): number {
  const given = getOwn(params, name) ?? NaN;
  const value = typeof given === 'boolean' ? +given : toNumber(given);
  return Number.isNaN(value) && !Number.isNaN(given) ? expected(`a number for "${name}"`, given, path) : value;
}

function fieldOf({ schema }: QueryContext, name: string, path: Path, fits: (field: Field) => unknown): Field {
  const field = schema.field(name);
  if (field && fits(field)) return field;
  const usable = [...schema.fields.values()].filter(fits).map((other) => other.name);
  return fail(
    'unknown_name',
    `${show(name)} is not a field that this feature can read. ${nearest(name, usable)}`,
    path,
  );
}

const mustache: FeatureKind = (options, { limits }, { path }) => {
  const template = compileTemplate(options.get('template'), limits, path);
  return (context, params) => {
    const query = context.parse(template(params), path);
    const weight = query.weight(context, 1, true);
    return {
      query,
      weight,
      open(leaf) {
        const scorer = weight.scorer(leaf);
        return scorer && ((block, out) => scorer.lookup(block.docs, block.count, out));
      },
    };
  };
};

const derived: FeatureKind = (options, { limits }, { path, column }) => {
  const tree = parseExpression(options.string('template'), 'expression', limits, path);
  const declared = options.strings('params');
  const open = (params: Readonly<JsonObject>): Filler => {
    const cursor: Cursor = { row: 0 };
    const scope: Scope = (name, args) =>
      args
        ? undefined
        : declared.includes(name)
          ? constant(numberParam(params, name, path))
          : earlier(cursor, column(name));
    return byDocument(compile(tree, 'expression', scope, path), cursor);
  };
  // Finds unknown names now, not at the first search.
  open({});
  return (_, params) => {
    const fill = open(params);
    return { open: () => fill };
  };
};

/** The plugin hands some values to scripts in a Supplier, which is read with `get()`. */
function supplier(value: Operand): Operand {
  return { ...value, member: (name, args) => (name === 'get' && !args?.length ? value : value.member?.(name, args)) };
}

/** `termStats`, `matchCount` and `uniqueTerms`. Text in `spec` names a parameter, unless it starts with "!". */
function termParams(
  context: QueryContext,
  spec: unknown,
  params: Readonly<JsonObject>,
  path: Path,
): (key: string, frame: ScriptFrame) => Operand | undefined {
  const resolved = Object.entries(readObject(spec, path)).map(([key, value]) => [
    key,
    typeof value !== 'string' ? value : value[0] === '!' ? value.slice(1) : getOwn(params, value),
  ]);
  const options = new Options(Object.fromEntries(resolved), path, ['analyzer', 'terms', 'fields']);
  const table = termTable(context, analyzeTerms(context, options), path);
  return (key, frame) => {
    const terms = table(frame.leaf);
    const size = constant(terms.length);
    const list = (statistic: string): Operand => ({
      member(name, [{ run } = size] = []) {
        if (name !== 'get' || !run) return name === 'size' || name === 'length' ? size : undefined;
        const term = () => terms[run()] ?? fail('script_error', `termStats has no term ${run()}.`, path);
        return numeric(() => term()[statistic](frame.doc), 'float');
      },
    });
    if (key === 'uniqueTerms') return size;
    if (key === 'matchCount') return supplier(numeric(() => matchCount(terms, frame.doc), 'int'));
    return key === 'termStats' ? supplier(mapOf((name) => (STATISTIC.test(name) ? list(name) : undefined))) : undefined;
  };
}

const script: FeatureKind = (options, { limits }, { path, column }) => {
  let template = options.get('template');
  // The plugin also takes the script object as JSON text.
  if (typeof template === 'string' && /^\s*\{\s*"/.test(template))
    template = compileTemplate(template, limits, path)({});
  const parsed = parseScript(template, limits, path);
  const { extra_script_params: renamed = {}, term_stat: termSpec } = parsed.params;
  const aliases = readObject(renamed, path);
  for (const alias of Object.values(aliases)) if (typeof alias !== 'string') expected('a name', alias, path);
  const declared = options.strings('params');
  return (context, params) => {
    const all = { ...parsed.params };
    for (const name of declared) setOwn(all, String(getOwn(aliases, name) ?? name), params[name]);
    const termParam = termSpec ? termParams(context, termSpec, params, path) : undefined;
    const cursor: Cursor = { row: 0 };
    const vector = mapOf((name) => earlier(cursor, column(name)));
    const { bind } = prepareScript({ ...parsed, params: all }, context, (name, _, frame) =>
      name === 'params'
        ? mapOf((key) => (key === 'feature_vector' ? vector : (termParam?.(key, frame) ?? constant(getOwn(all, key)))))
        : undefined,
    );
    return {
      open(leaf) {
        const run = bind(leaf);
        return byDocument((doc) => run(doc, 0), cursor);
      },
    };
  };
};

const userFunction: FeatureKind = (options, { registry }, { path, column }) => {
  const name = options.string('template');
  const compute = registry.record(() => registry.as<LtrTables>().get('featureFunctions', name, path));
  return (context, params) => {
    const scope = currentScope(context);
    return {
      open(leaf) {
        const { segment } = leaf;
        const cursor: Cursor = { row: 0 };
        return byDocument((doc) => {
          if (!counts(leaf, doc, scope)) return NaN;
          const { row } = cursor;
          const { columns, extras } = cursor.block!;
          let source: JsonObject | undefined;
          const value = compute({
            get id() {
              return segment.id(doc);
            },
            get doc() {
              return (source ??= JSON.parse(segment.source(doc) || 'null') ?? undefined);
            },
            params,
            feature(other) {
              const found = columns[column(other)][row];
              return Number.isNaN(found) ? undefined : found;
            },
            log: (key, item) => void setOwn((extras[row] ??= {}), key, item),
          });
          return typeof (value ?? 0) === 'number' ? (value ?? NaN) : expected(`a number from "${name}"`, value, path);
        }, cursor);
      },
    };
  };
};

const fieldValue: FeatureKind = (options, _, { path }) => {
  const name = options.string('template');
  return (context) => {
    requireDocValues(
      fieldOf(context, name, path, (field) => field.toNumber),
      'features',
      path,
    );
    return {
      open({ segment }) {
        const column = segment.columns.get(name);
        if (!column) return undefined;
        const { starts, values } = column;
        // A loop of its own, as `byDocument` would box every value.
        return ({ docs, count }, out) => {
          for (let row = 0; row < count; row++) {
            const at = starts[docs[row]];
            out[row] = at < starts[docs[row] + 1] ? Math.fround(values[at]) : NaN;
          }
        };
      },
    };
  };
};

const fieldLength: FeatureKind = (options, _, { path }) => {
  const name = options.string('template');
  return (context) => {
    fieldOf(context, name, path, (field) => field.layout?.norms);
    return {
      open({ segment }) {
        const data = segment.terms.get(name)?.data;
        return data && byDocument((doc) => (data.tokenCounts[doc] ? decodeLength(data.norms[doc]) : NaN));
      },
    };
  };
};

const externalValue: FeatureKind = (options, _, { path }) => {
  const name = options.string('template');
  return (_context, params) => {
    const value = numberParam(params, name, path);
    return { open: () => (block, out) => out.fill(Math.fround(value), 0, block.count) };
  };
};

const firstPassScore: FeatureKind = (options, _, { path }) => {
  if (options.has('template')) expected('no template', options.get('template'), path);
  return (context) => ({
    open({ base }) {
      const { first } = passesOf(context);
      if (!first) fail('unsupported', 'There is no first-pass score here. Use this feature in rescore or a log.', path);
      return byDocument((doc) => first.get(base + doc) ?? NaN);
    },
  });
};

/** By `template_language`. */
export const FEATURE_KINDS: Readonly<Record<string, FeatureKind>> = {
  mustache,
  derived_expression: derived,
  script_feature: script,
  function: userFunction,
  field_value: fieldValue,
  field_length: fieldLength,
  external_value: externalValue,
  first_pass_score: firstPassScore,
};

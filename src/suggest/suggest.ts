import type { Analyzer } from '../analysis/analyzer.js';
import type { QueryContext } from '../query/context.js';
import type { Field } from '../schema/field.js';
import type { RequestPart, SearchPlan } from '../search/plan.js';
import { fail, nearest, show } from '../support/errors.js';
import { setOwn, type JsonObject } from '../support/json.js';
import { Options, readObject, readOnlyEntry } from '../support/options.js';

/** The options for one word of the text, or for all of it. */
export interface Suggestion {
  text: string;
  offset: number;
  length: number;
  options: JsonObject[];
}

/** What every suggester's request holds. */
export interface SuggestRequest {
  readonly plan: SearchPlan;
  readonly options: Options;
  readonly field: Field;
  readonly analyzer: Analyzer | undefined;
  readonly text: string;
  /** The text is a regular expression. */
  readonly regex: boolean;
  readonly size: number;
  /** How many options are worked out, of which `size` are shown. */
  readonly depth: number;
}

export interface Suggester {
  readonly options: readonly string[];
  suggest(request: SuggestRequest): Suggestion[];
}

export interface SuggestTables {
  readonly suggesters?: Readonly<Record<string, Suggester>>;
}

export function requireField({ schema }: QueryContext, name: string, path: Options['path']): Field {
  const field =
    schema.field(name) ??
    fail('unknown_name', `No field is named ${show(name)}. ${nearest(name, schema.fields.keys())}`, path);
  return field.layout ? field : fail('unsupported', `The ${field.type} field "${name}" has no terms.`, path);
}

export function readAnalyzer({ schema }: QueryContext, options: Options, key: string): Analyzer | undefined {
  return options.has(key) ? schema.catalog.analyzer(options.string(key), options.at(key)) : undefined;
}

export function wholeText(text: string, options: JsonObject[]): Suggestion[] {
  return [{ text, offset: 0, length: text.length, options }];
}

export const suggestPart: RequestPart = {
  order: 95,
  apply(plan, key) {
    const { context, request } = plan;
    const { text: sharedText, ...named } = request.object(key);
    // A request for suggestions alone searches for nothing.
    if (!['query', 'aggs', 'aggregations'].some((other) => request.has(other)))
      plan.rank = () => ({ docs: [], total: 0 });
    plan.finish.push((response) => {
      for (const [name, definition] of Object.entries(named)) {
        const path = [key, name];
        if (definition === undefined) continue;
        const { text = sharedText, prefix, regex, ...rest } = readObject(definition, path);
        const [type, body] = readOnlyEntry(rest, path, 'suggester');
        const at = [...path, type];
        const suggester = context.registry.as<SuggestTables>().get('suggesters', type, at);
        const options = new Options(body, at, ['field', 'size', 'shard_size', 'analyzer', ...suggester.options]);
        if (regex !== undefined && type !== 'completion') fail('unsupported', '"regex" is for completion.', path);
        const field = requireField(context, options.string('field'), options.at('field'));
        const size = options.integer('size', 5, 1);
        const suggestions = suggester.suggest({
          plan,
          options,
          field,
          analyzer: readAnalyzer(context, options, 'analyzer') ?? field.searchAnalyzer,
          text: new Options({ text: regex ?? prefix ?? text }, path, ['text']).string('text'),
          regex: regex !== undefined,
          size,
          depth: options.integer('shard_size', Math.max(size, 5), 1),
        });
        setOwn((response.suggest ??= {}), name, suggestions);
      }
    });
  },
};

import type { Language } from '../analysis/languages/language.js';
import { fail } from '../support/errors.js';
import { isObject, setOwn, type JsonObject } from '../support/json.js';
import { expected, Options } from '../support/options.js';

/** What the short form leaves in `mappings._meta.ranksmith`, so that `find` needs nothing but the definition. */
export interface SearchBox {
  /** The listed fields, with their weights. */
  readonly fields: Readonly<Record<string, number>>;
  /** The field that holds the text of them all. */
  readonly combined?: string;
  /** The suffix of the subfields that hold the words unstemmed, stop words included. */
  readonly words?: string;
}

const COMBINED = 'search_box';

/** Reads `{ title: 2, overview: 1 }`, or `['title', 'overview']` for equal weights. */
export function readWeights(options: Options): Record<string, number> {
  const given = options.get('fields');
  const names = isObject(given) ? Object.keys(given) : options.strings('fields');
  if (!names.length) expected('at least one field', given, ['fields']);
  const weights: Record<string, number> = {};
  for (const name of names) {
    setOwn(
      weights,
      name,
      isObject(given) ? new Options(given, ['fields'], names).number(name, undefined, 1e-3, 1e3) : 1,
    );
  }
  return weights;
}

/** Expands the short form to a create-index body of stock OpenSearch parts. */
export function expandShortForm(shortForm: JsonObject): JsonObject {
  const options = new Options(shortForm, [], ['fields', 'language']);
  const fields = readWeights(options);
  const language = (options.values.language ?? undefined) as Language | undefined;
  if (language !== undefined && !language.searchBox) {
    expected(`a language imported from 'ranksmith/languages'`, language, ['language']);
  }
  if (Object.hasOwn(fields, COMBINED))
    fail('invalid_option', `The name "${COMBINED}" is taken. Rename that field.`, ['fields']);
  for (const name of Object.keys(fields)) {
    const outer = [COMBINED, ...Object.keys(fields)].find((other) => name.startsWith(`${other}.`));
    if (outer) fail('invalid_option', `"${outer}" is text, so it cannot hold "${name}". Drop one.`, ['fields']);
  }
  const { filter = {}, normalize = ['lowercase'], stop = [], stem = [] } = language?.searchBox ?? {};
  // Accents go before stemming, so that a word has one stem however it is typed. Composed ones fold, and others drop.
  const fold = ['asciifolding', 'search_box_marks'];
  const box: SearchBox = {
    fields,
    combined: Object.keys(fields).length > 1 ? COMBINED : undefined,
    words: language && '.words',
  };
  const text = { type: 'text', analyzer: 'search_box' };
  const subfields = {
    words: language && { type: 'text', analyzer: 'search_box_words' },
    keyword: { type: 'keyword', ignore_above: 256 },
  };
  const properties = Object.fromEntries<JsonObject>(
    Object.keys(fields).map((name) => [name, { ...text, copy_to: box.combined, fields: subfields }]),
  );
  if (box.combined) properties[COMBINED] = text;
  const template = (kind: string, mapping: JsonObject): JsonObject => ({
    [kind]: { match_mapping_type: kind, mapping },
  });
  return {
    settings: {
      // Short records gain from repeats of a word for longer, and lose less by length, than the defaults allow.
      similarity: { default: { type: 'BM25', k1: 1.5, b: 0.6 } },
      analysis: {
        filter: {
          ...filter,
          search_box_marks: { type: 'pattern_replace', pattern: '[\\u0300-\\u036f]', replacement: '' },
        },
        analyzer: {
          search_box: { tokenizer: 'standard', filter: [...normalize, ...stop, ...fold, ...stem] },
          search_box_words: language && { tokenizer: 'standard', filter: [...normalize, ...fold] },
        },
      },
    },
    mappings: {
      _meta: { ranksmith: box },
      dynamic_templates: [
        template('string', { type: 'keyword', ignore_above: 1024 }),
        ...['long', 'double'].map((kind) => template(kind, { type: 'double', ignore_malformed: true })),
        template('date', { type: 'date', ignore_malformed: true }),
      ],
      properties,
    },
  };
}

import type { Analyzer } from '../analysis/analyzer.js';
import type { TermLayout } from '../segment/layout.js';
import type { Path } from '../support/errors.js';
import { badValue, emptyMarkerField, MARKER_LAYOUT, type FieldType } from './field.js';

export function toText(field: string, value: unknown, path?: Path): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : badValue(field, 'text', value, path);
}

export const textType: FieldType = {
  // Term vectors and offsets are worked out from the source when asked for, so their options need nothing stored.
  options: [
    'analyzer',
    'search_analyzer',
    'search_quote_analyzer',
    'similarity',
    'index',
    'index_options',
    'norms',
    'position_increment_gap',
    'term_vector',
  ],
  create(options, { name, catalog, similarity }) {
    const read = (key: string, fallback: string): Analyzer =>
      catalog.analyzer(options.string(key, fallback), options.at(key));
    const analyzerName = options.string('analyzer', 'default');
    const searchDefault = !options.has('analyzer') && catalog.defined('analyzer', 'default_search');
    const searchName = options.string('search_analyzer', searchDefault ? 'default_search' : analyzerName);
    const analyzer = read('analyzer', analyzerName);
    const detail = options.choice('index_options', ['docs', 'freqs', 'positions', 'offsets'], 'positions');
    const layout: TermLayout = {
      freqs: detail !== 'docs',
      positions: detail !== 'docs' && detail !== 'freqs',
      norms: options.boolean('norms', true),
      ordinals: false,
    };
    const positionGap = options.integer('position_increment_gap', 100);
    const indexed = options.boolean('index', true);
    return {
      layout,
      analyzer,
      searchAnalyzer: read('search_analyzer', searchName),
      quoteAnalyzer: read('search_quote_analyzer', searchName),
      positionGap,
      similarity: similarity(options),
      toTerm: (value, path) => toText(name, value, path),
      write(value, buffer, doc) {
        const text = toText(name, value);
        if (indexed && !buffer.terms(name, layout).addText(doc, text, analyzer, positionGap)) {
          buffer.terms(emptyMarkerField(name), MARKER_LAYOUT).addTerm(doc, '');
        }
      },
    };
  },
};

export const keywordType: FieldType = {
  options: ['normalizer', 'ignore_above', 'similarity', 'index', 'index_options', 'norms', 'doc_values', 'null_value'],
  create(options, { name, catalog, similarity }) {
    const normalizer = options.has('normalizer')
      ? catalog.normalizer(options.string('normalizer'), options.at('normalizer'))
      : undefined;
    const longest = options.integer('ignore_above', Infinity);
    const layout: TermLayout = {
      freqs: options.choice('index_options', ['docs', 'freqs'], 'docs') === 'freqs',
      positions: false,
      norms: options.boolean('norms', false),
      ordinals: options.boolean('doc_values', true),
    };
    const normalize = (text: string): string => (normalizer ? (normalizer.tokens(text)[0]?.term ?? '') : text);
    return {
      layout,
      searchAnalyzer: normalizer,
      similarity: options.boolean('index', true) ? similarity(options) : undefined,
      toTerm: (value, path) => normalize(toText(name, value, path)),
      write(value, buffer, doc) {
        const text = toText(name, value);
        if (text.length <= longest) buffer.terms(name, layout).addTerm(doc, normalize(text));
      },
    };
  },
};

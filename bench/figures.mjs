// Names and number formats that the tables and the chart share.
export const ENGINE_NAMES = {
  ranksmith: 'Ranksmith',
  tantivy: 'Tantivy',
  lucene: 'Lucene',
  minisearch: 'MiniSearch',
  flexsearch: 'FlexSearch',
  orama: 'Orama',
  lunr: 'lunr',
  clean: 'Clean',
  deleted: 'A tenth deleted',
  segments: 'Many segments',
};

export const KIND_NAMES = {
  'term-high': 'Common word',
  'term-mid': 'Middling word',
  'term-low': 'Rare word',
  or2: 'OR of 2',
  or4: 'OR of 4',
  or8: 'OR of 8',
  and2: 'AND of 2',
  and3: 'AND of 3',
  and8: 'AND of 8',
  phrase2: 'Phrase of 2',
  phrase3: 'Phrase of 3',
  prefix: 'Prefix',
  fuzzy: 'Fuzzy',
  filtered: 'Filtered',
  sorted: 'Sorted',
  faceted: 'Faceted',
};

/** Three significant digits. */
export const figure = (value) => value.toLocaleString('en', { maximumSignificantDigits: value < 10 ? 2 : 3 });

export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export function table(header, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  return [line(header), line(header.map((_, i) => (i ? '---:' : '---'))), ...rows.map(line)].join('\n');
}

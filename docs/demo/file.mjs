// Search, explanation and re-ranking on any file of documents. With no judgments to learn from, the weights are fixed.
import { readFileSync } from 'node:fs';
import { createIndex, SearchError } from 'ranksmith';
import { readDocuments } from 'ranksmith/io';
import { english } from 'ranksmith/languages';
import { heading, showReranked, showSearch } from './print.mjs';

const TITLE = /title|name|headline|subject/i;
const POPULARITY = /vote_?count|votes|views|likes|popularity|downloads|stars|rating|score/i;

/** By dotted path, the values found there. */
function gatherValues(value, path = '', columns = new Map()) {
  if (Array.isArray(value)) for (const item of value) gatherValues(item, path, columns);
  else if (typeof value === 'object' && value) {
    for (const [key, inner] of Object.entries(value)) gatherValues(inner, path ? `${path}.${key}` : key, columns);
  } else if (value !== null) (columns.get(path) ?? columns.set(path, []).get(path)).push(value);
  return columns;
}

function chooseFields(documents) {
  const columns = [...gatherValues(documents)].filter(([name]) => name !== 'id');
  const having = (test) => columns.filter(([, values]) => values.filter(test).length > values.length / 2);
  const texts = having((value) => typeof value === 'string' && /\p{L}/u.test(value)).map(([name]) => name);
  if (!texts.length) throw new SearchError('invalid_file', 'The file has no field with words in it.');
  const numbers = having((value) => typeof value === 'number').map(([name]) => name);
  const title = texts.find((name) => TITLE.test(name)) ?? texts[0];
  return { texts, title, popularity: numbers.find((name) => POPULARITY.test(name)) };
}

export function showFile(path, words) {
  const documents = readDocuments(readFileSync(path));
  const { texts, title, popularity } = chooseFields(documents);
  const fields = Object.fromEntries(texts.map((name) => [name, name === title ? 2 : 1]));
  // Rows are numbered, since a file's own ids may be absent or repeated.
  const index = createIndex({ fields, language: english }, { idField: 'demo_row' });
  const start = performance.now();
  index.add(documents.map((document, i) => ({ ...document, demo_row: i + 1 })));
  console.log(`Indexed ${index.size} documents in ${Math.round(performance.now() - start)} ms: ${texts.join(', ')}.`);
  const label = (document) => document[title] ?? title.split('.').reduce((value, key) => value?.[key], document);
  const before = showSearch(index, words, label);
  if (!before.length) return;

  const features = [
    { name: 'first_pass', template_language: 'first_pass_score' },
    { name: 'title_phrase', params: ['keywords'], template: { match_phrase: { [title]: '{{keywords}}' } } },
  ];
  const definition = { first_pass: 1, title_phrase: 0.5 };
  if (popularity) {
    features.push(
      { name: 'popularity', template_language: 'field_value', template: popularity },
      { name: 'log_popularity', template_language: 'derived_expression', template: 'ln(1 + max(popularity, 0))' },
    );
    definition.log_popularity = 2;
  }
  index.ltr.putFeatureSet('demo', { features });
  index.ltr.createModel('demo', { name: 'fixed', model: { type: 'model/linear', definition } });
  heading('A linear model with fixed weights (docs/tutorial.md shows how to learn them)');
  console.log(`first pass + 0.5 × the phrase in ${title}${popularity ? ` + 2 × ln(1 + ${popularity})` : ''}`);
  showReranked(index, words, label, 'fixed', before);
}

// Guesses what the fields of a file are for.

const SAMPLE_SIZE = 2000;

function* leaves(value, path) {
  if (Array.isArray(value)) for (const item of value) yield* leaves(item, path);
  else if (typeof value === 'object' && value) {
    for (const [key, item] of Object.entries(value)) yield* leaves(item, path ? `${path}.${key}` : key);
  } else if (value !== null && value !== '') yield [path, value];
}

/** A round bucket width that cuts the values into at most about eight ranges. */
function intervalFor(values) {
  const span = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const unit = 10 ** Math.floor(Math.log10(span / 8));
  return [1, 2, 5, 10].map((step) => step * unit).find((interval) => span / interval <= 8);
}

/** The nearest multiple of the interval, as it would be typed: 0.3, and not 3 × 0.1, which is a little more. */
export const edgeNear = (value, interval) => +(Math.round(value / interval) * interval).toPrecision(15);

/** Whether ranges would divide the values, which they do not where a few are far above the rest. */
function spreadsOut({ values }) {
  const interval = intervalFor(values);
  const sorted = values.toSorted((a, b) => a - b);
  const rangeAt = (share) => Math.floor(sorted[Math.floor(share * sorted.length)] / interval);
  return rangeAt(0.1) < rangeAt(0.9);
}

/** `texts` are searched, the title first. `facets` filter, and `numbers` become features. */
export function chooseFields(docs, idField) {
  const byName = new Map();
  const stride = Math.ceil(docs.length / SAMPLE_SIZE);
  for (const doc of docs.filter((_, i) => i % stride === 0)) {
    for (const [name, value] of leaves(doc, '')) (byName.get(name) ?? byName.set(name, []).get(name)).push(value);
  }
  // The index keeps the names `_id` and `search_box` for itself, and no field can also be an object.
  const names = [...byName.keys()];
  for (const name of names) {
    const isTaken = [idField, '_id', 'search_box'].includes(name.split('.')[0]);
    const isBlank = name.split('.').some((part) => !part.trim());
    if (isTaken || isBlank || names.some((other) => other.startsWith(`${name}.`))) byName.delete(name);
  }
  const columns = Array.from(byName, ([name, values]) => ({
    name,
    values,
    type: values.every((value) => typeof value === typeof values[0]) ? typeof values[0] : 'mixed',
    distinct: new Set(values).size,
    length: values.reduce((sum, value) => sum + String(value).length, 0) / values.length,
  }));
  const isWords = ({ values }) =>
    values.some((value) => typeof value === 'string' && /\p{L}{2}/u.test(value) && !/^(https?:|\/)/.test(value));
  const isLabel = ({ values, distinct, length }) => length < 40 && distinct <= values.length / 2;
  const words = columns.filter(isWords);
  const prose = words.filter((column) => !isLabel(column));
  const texts = (prose.length ? prose : words).slice(0, 8);
  if (!texts.length) throw new Error('The file has no field with words in it.');
  const title = texts.find(({ name }) => /^(title|name|subject|headline)$/i.test(name)) ?? texts[0];
  const others = texts.filter((column) => column !== title).sort((a, b) => b.length - a.length);
  const labels = columns.filter(
    (column) =>
      !texts.includes(column) && (column.type === 'boolean' || (words.includes(column) && column.type === 'string')),
  );
  const numbers = columns.filter(({ type, distinct }) => type === 'number' && distinct > 1).slice(0, 8);
  return {
    texts: [title, ...others].map(({ name }) => name),
    numbers: numbers.map(({ name }) => name),
    facets: [
      ...labels
        .filter(isLabel)
        .slice(0, 3)
        .map(({ name }) => ({ field: name })),
      ...numbers
        .filter(spreadsOut)
        .slice(0, 2)
        .map(({ name, values }) => ({ field: name, interval: intervalFor(values) })),
    ],
  };
}

/** The values at a dotted path. */
export function valuesAt(doc, name) {
  return Array.from(leaves(doc, '')).flatMap(([path, value]) => (path === name ? [value] : []));
}

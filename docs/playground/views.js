// Turns results into elements. Text from a file only ever becomes text nodes, never markup.
import { edgeNear, valuesAt } from './fields.js';

const GRADES = ['wrong', 'fair', 'good', 'perfect'];
const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#x27': "'", '#39': "'", '#x2F': '/' };

/** `element('p.hint', { title }, ...children)`. A key with a hyphen is an attribute, and any other a property. */
export function element(selector, properties = {}, ...children) {
  const [tag, ...classes] = selector.split('.');
  const node = document.createElement(tag);
  node.classList.add(...classes);
  for (const [key, value] of Object.entries(properties)) {
    if (key.includes('-')) node.setAttribute(key, value);
    else node[key] = value;
  }
  node.append(...children.flat().filter(Boolean));
  return node;
}

export const counted = (count, one, many = `${one}s`) => `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
const figure = (value) =>
  element('span.number', {}, Number.isInteger(value) || Math.abs(value) >= 1000 ? value.toFixed(0) : value.toFixed(3));

function bar(share, kind = '') {
  const fill = element('span');
  fill.style.width = `${100 * Math.min(1, Math.abs(share) || 0)}%`;
  return element(`span.bar${kind}${share < 0 ? '.negative' : ''}`, { 'aria-hidden': true }, fill);
}

export const measure = (name, value, kind) => element('p.measure', {}, name, bar(value, kind), figure(value));

function marked(fragment) {
  return fragment.split(/<\/?em>/).map((html, i) => {
    const text = html.replace(/&(#?\w+);/g, (whole, name) => (Object.hasOwn(ENTITIES, name) ? ENTITIES[name] : whole));
    return i % 2 ? element('mark', {}, text) : text;
  });
}

function fieldText({ doc, highlights = {} }, name) {
  const text = valuesAt(doc, name).join(', ').trim();
  if (!Object.hasOwn(highlights, name)) return text.length > 240 ? `${text.slice(0, 240)}…` : text;
  const parts = marked(highlights[name].slice(0, 3).join(' … '));
  const [first, last] = [parts[0].trimStart(), parts.at(-1).trimEnd()];
  return [!text.startsWith(first) && '… ', ...parts, !text.endsWith(last) && ' …'];
}

/** Parts of the score get bars to one `scale`. The inputs of a formula get grey ones, to the scale of their siblings. */
export function explanationTree({ value, description, details }, scale = Math.abs(value), depth = 0, isPart = true) {
  const cells = [element('span', {}, description), figure(value), bar(value / scale, isPart ? '' : '.plain')];
  if (!details.length) return element('div.node', {}, cells);
  const values = details.map((detail) => detail.value);
  const isValue = (other) => Math.abs(other - value) <= 1e-4 * Math.abs(value);
  const adds =
    isValue(values.reduce((a, b) => a + b)) || (description.startsWith('max') && isValue(Math.max(...values)));
  const largest = Math.max(...values.map(Math.abs));
  const branches = details.map((detail) => {
    // A factor that is the whole product, as under a weight of 1, is still a part of the score.
    const part = isPart && (adds || (detail.details.length > 0 && isValue(detail.value)));
    return explanationTree(detail, part ? Math.max(scale, adds ? largest : 0) : largest, depth + 1, part);
  });
  return element(
    'details',
    { open: !depth || (isPart && value !== 0 && !description.startsWith('weight(')) },
    element('summary.node', {}, cells),
    element('div.branches', {}, branches),
  );
}

function movement(places) {
  if (!places) return undefined;
  const [way, arrow] = places > 0 ? ['up', '▲'] : ['down', '▼'];
  const label = `${way} ${counted(Math.abs(places), 'place')}`;
  return element(`span.move.${way}`, { role: 'img', 'aria-label': label, title: label }, `${arrow}${Math.abs(places)}`);
}

/** `onGrade` and `onExplain` are absent where there are no words to grade or explain a hit for. */
export function hitView(hit, { about, rank, moved, best, grade, explained, onGrade, onExplain }) {
  const [title, ...others] = about.texts;
  const body = others.find((name) => Object.hasOwn(hit.highlights ?? {}, name)) ?? others[0];
  const labels = about.facets
    .filter((facet) => !facet.interval)
    .map(({ field }) => valuesAt(hit.doc, field).slice(0, 4).join(', '));
  const numbers = about.numbers.slice(0, 3).flatMap((name) =>
    valuesAt(hit.doc, name)
      .slice(0, 1)
      .map((value) => `${name} ${value}`),
  );
  const gradeButton = (meaning, value) =>
    element(
      'button',
      {
        title: meaning,
        'aria-label': `${value}, ${meaning}`,
        'aria-pressed': grade === value,
        'data-key': `grade ${value} ${hit.id}`,
        onclick: () => onGrade(value),
      },
      String(value),
    );
  return element(
    'li.hit',
    { tabIndex: -1, 'data-key': `hit ${hit.id}`, 'data-id': hit.id },
    element('span.rank', {}, String(rank + 1), movement(moved)),
    element(
      'div.row',
      {},
      element('h3', {}, fieldText(hit, title) || hit.id),
      onGrade && [element('span.number', {}, hit.score.toFixed(3)), bar(hit.score / best, '.score')],
    ),
    body && element('p', {}, fieldText(hit, body)),
    element(
      'div.row',
      {},
      element('p.facts', {}, [...labels, ...numbers].filter(Boolean).join(' · ')),
      onExplain &&
        element(
          'button.why',
          { 'aria-expanded': explained, 'data-key': `why ${hit.id}`, onclick: onExplain },
          'Explain',
        ),
      onGrade && element('div.grades', { role: 'group', 'aria-label': 'Grade' }, GRADES.map(gradeButton)),
    ),
    explained && hit.explanation && element('div.tree', {}, explanationTree(hit.explanation)),
  );
}

export function facetView({ field, interval }, buckets, chosen, onToggle) {
  const round = (number) => edgeNear(number, interval);
  const counts = new Map(
    buckets.map((bucket) => [interval ? round(bucket.key) : (bucket.key_as_string ?? bucket.key), bucket.doc_count]),
  );
  // A choice that now matches nothing stays in view, so that it can be undone.
  for (const key of chosen) if (!counts.has(key)) counts.set(key, 0);
  const option = ([key, count]) =>
    element(
      'label',
      {},
      element('input', {
        type: 'checkbox',
        checked: chosen.has(key),
        'data-key': `facet ${field} ${key}`,
        onchange: () => onToggle(key),
      }),
      element('span.name', {}, interval ? `${key} to <${round(key + interval)}` : String(key)),
      figure(count),
    );
  return counts.size > 0 && element('fieldset', {}, element('legend', {}, field), [...counts].map(option));
}

/** One row for each stage, with the tokens that it changed or removed marked. */
export function stageViews({ analyzer, tokenizer = analyzer, tokenfilters = [] }) {
  const stages = [tokenizer, ...tokenfilters];
  return stages.map(({ name, tokens }, i) => {
    const before = stages[i - 1]?.tokens ?? tokens;
    const removed = before.filter((old) => !tokens.some((token) => token.position === old.position));
    const chips = [...tokens, ...removed]
      .sort((a, b) => a.position - b.position)
      .map((token) => {
        const kept = before.some((old) => old.position === token.position && old.token === token.token);
        const title = `position ${token.position}, offsets ${token.start_offset} to ${token.end_offset}`;
        return element(
          removed.includes(token) ? 'del.token' : kept ? 'span.token' : 'span.token.changed',
          { title },
          token.token,
        );
      });
    return element('li', {}, element('h3', {}, i ? name : `${name} tokenizer`), element('div.row', {}, chips));
  });
}

/** Gives an explanation's branches the state that they had, unless it is another explanation now. */
function keepBranches(before, after) {
  if (before?.textContent !== after.textContent) return;
  const states = Array.from(before.querySelectorAll('details'), (branch) => branch.open);
  after.querySelectorAll('details').forEach((branch, i) => (branch.open = states[i]));
}

/** Replaces the children. Focus stays on the element with the same key, and those that moved slide to their place. */
export function replace(parent, children) {
  const keyed = () => new Map(Array.from(parent.querySelectorAll('[data-key]'), (node) => [node.dataset.key, node]));
  const focused = parent.contains(document.activeElement) && document.activeElement.closest('[data-key]')?.dataset.key;
  const tops = new Map(Array.from(parent.children, (child) => [child.dataset.key, child.offsetTop]));
  const old = keyed();
  parent.replaceChildren(...children.filter(Boolean));
  for (const tree of parent.querySelectorAll('.tree')) {
    keepBranches(old.get(tree.parentElement.dataset.key)?.querySelector('.tree'), tree);
  }
  keyed().get(focused)?.focus();
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
  for (const child of parent.children) {
    const shift = child.dataset.key && tops.get(child.dataset.key) - child.offsetTop;
    if (shift) child.animate({ transform: [`translateY(${shift}px)`, 'none'] }, { duration: 320, easing: 'ease-out' });
  }
}

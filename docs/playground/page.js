// The page's state, and what each control does to it. The index lives in worker.js.
import { connectWorker } from '../../dist/browser.js';
import { edgeNear } from './fields.js';
import { counted, element, facetView, hitView, measure, replace, stageViews } from './views.js';

const PAGE_SIZE = 10;
const MOST_HITS = 200;
const FIRST_QUERY = 'storm at sea';
const ui = Object.fromEntries(Array.from(document.querySelectorAll('[id]'), (node) => [node.id, node]));

/** The open collection: its index, what is known of it, and the user's filters and grades. */
let current;
/** The index that is still being built. */
let opening;
let size = PAGE_SIZE;
let explained = new Set();
let searching = false;
let stale = false;

/** Wraps an action so that its failure shows on the page. */
function reporting(action) {
  return async (...args) => {
    ui.error.hidden = true;
    try {
      await action(...args);
    } catch (error) {
      if (error.code === 'aborted') return;
      ui.error.textContent = error.cause?.message ?? error.message;
      ui.error.hidden = false;
    }
  };
}

const words = () => ui.query.value.trim();
const matching = () => ({
  prefix: ui.prefix.checked,
  fuzzy: ui.fuzzy.checked,
  operator: ui.every.checked ? 'and' : 'or',
});
const toggle = (set, item) => set.delete(item) || set.add(item);
const options = (values) => values.map((value) => element('option', { value }, value));

function describeSource() {
  const { file, about } = current ?? {};
  ui.source.textContent = about
    ? `${file?.name ?? 'Invented films'}: ${counted(about.size, 'document')}, indexed in ${about.ms.toFixed(0)} ms`
    : '';
}

/** Indexes a file, or the sample, in a new worker. If that fails, the open collection stays. */
async function open(file, language = ui.language.value || 'english') {
  opening?.close();
  const worker = new Worker(new URL('worker.js', import.meta.url), { type: 'module' });
  const index = (opening = connectWorker(worker));
  ui.source.textContent = 'Reading…';
  worker.addEventListener('message', ({ data: { progress } }) => {
    if (progress) ui.source.textContent = `Indexing: ${Math.floor((100 * progress.done) / progress.total)}%`;
  });
  worker.postMessage({ open: { file, language } });
  try {
    const about = await index.about();
    const same = current && current.file === file;
    current?.index.close();
    current = {
      index,
      about,
      file,
      chosen: about.facets.map(() => new Set()),
      grades: same ? current.grades : new Map(),
    };
    if (!same) ui.query.value = file ? '' : FIRST_QUERY;
  } catch (error) {
    index.close();
    throw error;
  } finally {
    if (opening === index) {
      opening = undefined;
      describeSource();
    }
  }
  ui.language.replaceChildren(...options([...current.about.languages, 'no language']));
  ui.language.value = language;
  ui.field.replaceChildren(...options(current.about.texts));
  ui['sample-grades'].hidden = !!file;
  ui.model.hidden = true;
  ui.rerank.checked = false;
  showGrades();
  await searchAnew();
}

/** The chosen values of every facet but one. A facet's own choices must not hide its other values. */
function filters(except) {
  const clauses = current.about.facets.flatMap(({ field, interval }, i) => {
    const should = Array.from(current.chosen[i], (key) =>
      interval
        ? { range: { [field]: { gte: key, lt: edgeNear(key + interval, interval) } } }
        : { term: { [field]: key } },
    );
    return i !== except && should.length ? { bool: { should } } : [];
  });
  return clauses.length || words() ? clauses : [{ match_all: {} }];
}

async function fetchResults() {
  const { index, about } = current;
  const keywords = words();
  const find = (more) => index.find(ui.query.value, { ...matching(), filter: filters(), ...more });
  const sltr = { model: 'model', params: { keywords } };
  const rescore =
    keywords && ui.rerank.checked
      ? { window_size: about.window, query: { rescore_query: { sltr }, query_weight: 0 } }
      : undefined;
  const start = performance.now();
  const [result, plain, analysis, ...facets] = await Promise.all([
    find({ size, rescore, highlight: true, explain: explained.size > 0 }).then((found) => ({
      ...found,
      ms: performance.now() - start,
    })),
    rescore && find({ size: Math.max(size, about.window) }),
    index.analyze({ field: ui.field.value, text: keywords.slice(0, 200), explain: true }),
    ...about.facets.map(({ field, interval }, i) => {
      // 0.6 / 0.1 is a little under 6, so without an offset 0.6 would count in the range below its own.
      const offset = interval < 1 ? -1e-9 * interval : 0;
      const values = interval
        ? { histogram: { field, interval, offset, min_doc_count: 1 } }
        : { terms: { field, size: 10 } };
      return find({ size: 0, filter: filters(i), aggs: { values } });
    }),
  ]);
  return { keywords, result, plain, analysis, facets };
}

function showResults({ keywords, result: { total, hits, ms }, plain, analysis, facets }) {
  const { about, chosen, grades } = current;
  const best = Math.max(...hits.map((hit) => Math.abs(hit.score)));
  const hitViews = hits.map((hit, rank) =>
    hitView(hit, {
      about,
      rank,
      best,
      moved: plain && plain.hits.findIndex(({ id }) => id === hit.id) - rank,
      grade: grades.get(keywords)?.get(hit.id),
      explained: explained.has(hit.id),
      onExplain: keywords && (() => toggle(explained, hit.id) && search()),
      onGrade: keywords && ((grade) => setGrade(keywords, hit.id, grade)),
    }),
  );
  replace(ui.hits, total ? hitViews : [element('li.empty', {}, 'Nothing matches. Try other words, or fewer filters.')]);
  const facetViews = about.facets.map((facet, i) =>
    facetView(facet, facets[i].aggregations.values.buckets, chosen[i], (key) => toggle(chosen[i], key) && searchAnew()),
  );
  replace(ui.facets, facetViews);
  replace(ui.stages, keywords ? stageViews(analysis.detail) : []);
  ui.summary.textContent = `${counted(total, keywords ? 'hit' : 'document')} in ${ms.toFixed(1)} ms${plain ? ', re-ranked' : ''}`;
  ui.more.hidden = hits.length >= Math.min(total, MOST_HITS);
}

/** One search runs at a time. What is typed meanwhile leads to one more. */
const search = reporting(async () => {
  stale = true;
  if (searching || !current) return;
  ui.results.ariaBusy = searching = true;
  try {
    while (stale) {
      stale = false;
      const results = await fetchResults().catch((error) => (stale ? undefined : Promise.reject(error)));
      if (!stale) showResults(results);
    }
  } finally {
    ui.results.ariaBusy = searching = false;
  }
});

function searchAnew() {
  size = PAGE_SIZE;
  explained = new Set();
  return search();
}

const gradesFor = (keywords) => current.grades.get(keywords) ?? current.grades.set(keywords, new Map()).get(keywords);
const judgments = () =>
  [...current.grades].flatMap(([keywords, byId]) => Array.from(byId, ([docId, grade]) => ({ keywords, docId, grade })));

function showGrades() {
  const all = judgments();
  const queries = new Set(all.map(({ keywords }) => keywords)).size;
  ui.graded.textContent = all.length
    ? `${counted(all.length, 'grade')} for ${counted(queries, 'query', 'queries')}`
    : 'No grades yet';
  ui.train.disabled = !all.some(({ grade }) => grade > 0);
  ui['clear-grades'].disabled = !all.length;
}

/** Giving the same grade again takes it back. */
function setGrade(keywords, id, grade) {
  const byId = gradesFor(keywords);
  if (byId.get(id) === grade) byId.delete(id);
  else byId.set(id, grade);
  showGrades();
  search();
}

async function train() {
  ui.train.textContent = 'Training…';
  try {
    const { before, after } = await current.index.learn(judgments(), ui.algorithm.value, matching());
    ui.quality.replaceChildren(
      element('p.hint', {}, 'NDCG@10 on the queries that it learnt from. New queries usually gain less.'),
      measure('Before', before, '.plain'),
      measure('After', after),
    );
  } finally {
    ui.train.textContent = 'Train';
  }
  ui.model.hidden = false;
  ui.rerank.checked = true;
  await search();
}

async function downloadSnapshot() {
  const href = URL.createObjectURL(new Blob([await current.index.toBytes()]));
  element('a', { href, download: 'index.ranksmith' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function onKey(event) {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const hit = target.closest('.hit');
  if ((key === '/' && target !== ui.query) || (key === 'Escape' && hit)) {
    ui.query.focus();
    ui.query.select();
  } else if (key === 'ArrowDown' && target === ui.query) ui.hits.firstElementChild?.focus();
  else if (!hit) return;
  else if (key === 'ArrowDown') (hit.nextElementSibling ?? ui.more).focus();
  else if (key === 'ArrowUp') (hit.previousElementSibling ?? ui.query).focus();
  else if (key === 'Enter' && target === hit) hit.querySelector('.why')?.click();
  else if (/^[0-3]$/.test(key)) hit.querySelectorAll('.grades button')[key]?.click();
  else return;
  event.preventDefault();
}

const openReporting = reporting(open);
for (const input of [ui.query, ui.prefix, ui.fuzzy, ui.every]) input.oninput = searchAnew;
ui.rerank.onchange = ui.field.onchange = () => search();
ui.more.onclick = () => {
  ui.hits.lastElementChild.focus();
  size += PAGE_SIZE;
  search();
};
ui.open.onclick = () => ui.file.click();
ui.file.onchange = () => {
  if (ui.file.files[0]) openReporting(ui.file.files[0]);
  ui.file.value = '';
};
ui.sample.onclick = () => openReporting();
ui.language.onchange = () => openReporting(current.file);
ui.download.onclick = reporting(downloadSnapshot);
ui.train.onclick = reporting(train);
ui['sample-grades'].onclick = reporting(async () => {
  for (const { keywords, docId, grade } of await current.index.sampleGrades()) gradesFor(keywords).set(docId, grade);
  showGrades();
  await search();
});
ui['clear-grades'].onclick = () => {
  current.grades.clear();
  showGrades();
  search();
};
ui.theme.onclick = () => {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = dark ? 'light' : 'dark';
};
addEventListener('keydown', onKey);
addEventListener('dragover', (event) => {
  if (!event.dataTransfer.types.includes('Files')) return;
  event.preventDefault();
  ui.drop.hidden = false;
});
addEventListener('dragleave', (event) => (ui.drop.hidden ||= !event.relatedTarget));
addEventListener('drop', (event) => {
  const [file] = event.dataTransfer.files;
  ui.drop.hidden = true;
  if (!file) return;
  event.preventDefault();
  openReporting(file);
});

openReporting();

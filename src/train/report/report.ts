import { featureImportance } from '../../models/inspect.js';
import type { Model } from '../../models/model.js';
import { fail, guarded } from '../../support/errors.js';
import { expected, Options } from '../../support/options.js';
import type { Comparison } from '../compare.js';
import { featureName, type TrainingSet } from '../data.js';
import { groupJudgments, type Judgment } from '../judgments.js';
import { summarize, type FeatureSummary } from '../summary.js';
import type { TrainedModel } from '../train.js';
import { markup, Markup, short, signed, table, type Content } from './markup.js';
import { bar, columnPlot, linePlot } from './plots.js';

/** Each of `comparison`, `model` and `data` adds its sections. Give at least one. */
export interface ReportContent {
  title?: string;
  /** From `compare`: each query's change. */
  comparison?: Comparison;
  /** Names the compared queries by their keywords. */
  judgments?: readonly Judgment[];
  /** Feature importance, and the learning curve of a model from `train`. */
  model?: Model;
  /** Grades and feature ranges. */
  data?: TrainingSet;
}

const STYLE = `
:root { color-scheme: light dark; --ink: #1c2330; --faint: #5d6879; --rule: #dde1e8; --page: #fff; --up: #2667c9; --down: #c8551b }
@media (prefers-color-scheme: dark) {
  :root { --ink: #e3e7ee; --faint: #9aa5b5; --rule: #333b48; --page: #14181f; --up: #6ea5f5; --down: #f0935f }
}
body { max-width: 52rem; margin: 2rem auto; padding: 0 1rem; font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--page); overflow-wrap: anywhere }
h2 { margin: 2.5rem 0 .5rem; font-size: 1.2rem }
.table { overflow-x: auto; margin: 1rem 0 }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .2rem .6rem; border-bottom: 1px solid var(--rule); text-align: right; white-space: nowrap }
th { color: var(--faint); font-weight: 600 }
th:first-child, td:first-child { min-width: 8rem; padding-left: 0; text-align: left; white-space: normal; unicode-bidi: plaintext }
summary { cursor: pointer; color: var(--faint) }
svg { width: 100%; font-size: 12px; text-anchor: middle }
text { fill: var(--faint) }
.end { text-anchor: end }
.grid { stroke: var(--rule) }
polyline { fill: none; stroke: currentColor; stroke-width: 2 }
rect, circle { fill: currentColor }
.up, .training { color: var(--up) }
.down, .validation { color: var(--down) }
.level { color: var(--faint) }
.track { width: min(22rem, 30vw) }
.track div { height: .7rem; background: currentColor }
`;

const SHOWN = 20;

/** The first rows, with the rest folded away. */
function longTable(head: readonly string[], rows: readonly (readonly Content[])[]): Content {
  if (rows.length <= SHOWN) return table(head, rows);
  const rest = markup`<details><summary>${rows.length - SHOWN} more</summary>${table(head, rows.slice(SHOWN))}</details>`;
  return [table(head, rows.slice(0, SHOWN)), rest];
}

function comparisonSection(comparison: Comparison, keywords: Map<string, string | undefined>): Content {
  const { metric, before, after, change, interval, pValue, wins, losses, ties, queries } = comparison;
  const numbers = [before, after, change, pValue];
  if (!Array.isArray(queries) || !Array.isArray(interval) || !numbers.every(Number.isFinite)) {
    expected('the result of compare', comparison, ['comparison']);
  }
  const name = (id: string): string => keywords.get(id) ?? id;
  const columns = queries.map((query) => ({
    label: `${name(query.id)}: ${signed(query.change)}`,
    value: query.change,
  }));
  const rows = queries
    .toSorted((a, b) => Math.abs(b.change) - Math.abs(a.change))
    .map((query) => [name(query.id), query.before.toFixed(4), query.after.toFixed(4), signed(query.change)]);
  const range = interval.every(Number.isFinite) ? `95% interval ${interval.map(signed).join(' to ')}, ` : '';
  return markup`<h2>Each query's change</h2>
<p>${metric} goes from <b>${before.toFixed(4)}</b> to <b>${after.toFixed(4)}</b>, a change of <b>${signed(change)}</b>
(${range}p ${pValue < 1e-4 ? '< 0.0001' : `= ${pValue.toFixed(4)}`}).
Queries: <b class="up">${wins} better</b>, <b class="down">${losses} worse</b>, ${ties} unchanged.</p>
${columnPlot(`The change in ${metric} of each query`, 'Queries, from the largest gain to the largest loss', columns)}
${longTable(['Query', 'Before', 'After', 'Change'], rows)}`;
}

function curveSection({ kind, training: { algorithm, metric, curve, iterations } }: TrainedModel): Content {
  const series: Record<string, number[]> = { training: curve.map((point) => point.training) };
  if (curve[0].validation !== undefined) series.validation = curve.map((point) => point.validation!);
  const reached = Object.entries(series).map(
    ([name, values], i) =>
      markup`${i ? ' and ' : ''}<b class="${name}">${values[iterations - 1].toFixed(4)} on ${name}</b>`,
  );
  const step = kind === 'trees' ? 'Trees' : 'Steps';
  return markup`<h2>Learning curve</h2>
<p>The ${algorithm} model keeps ${iterations} of ${curve.length} ${step.toLowerCase()}, where ${metric} is ${reached}.</p>
${curve.length > 1 ? linePlot(`${metric} during training`, step, series, iterations) : ''}`;
}

function importanceSection(model: Model): Content {
  const entries = featureImportance(model);
  const measure = model.kind === 'linear' ? 'Weight' : entries[0]?.gain === undefined ? 'Splits' : 'Gain';
  const values = entries.map(({ weight, gain, splits }) => weight ?? gain ?? splits);
  const rows = entries.map(({ feature }, i) => [
    featureName(model.features, feature),
    short(values[i]),
    bar(values[i], Math.abs(values[0])),
  ]);
  return [markup`<h2>Feature importance</h2>\n`, longTable(['Feature', measure, ''], rows)];
}

function dataSection(data: TrainingSet): Content {
  const { queries, rows, grades, uniformQueries, features } = summarize(data);
  const most = grades.reduce((best, grade) => Math.max(best, grade.rows), 0);
  const note = (feature: FeatureSummary): string =>
    feature.constant ? 'constant' : feature.constantInQueries ? 'constant in each query' : '';
  const gradeRows = grades.map(({ grade, rows: count }) => [short(grade), count, bar(count, most)]);
  const featureRows = features.map((feature) => {
    const { name, min, max, mean, deviation, missing } = feature;
    return [name, ...[min, max, mean, deviation].map(short), missing, note(feature)];
  });
  return markup`<h2>Training set</h2>
<p>Rows: ${rows}. Queries: ${queries}. Queries with only one grade, which say nothing of order: ${uniformQueries.length}.</p>
${longTable(['Grade', 'Rows', ''], gradeRows)}
${longTable(['Feature', 'Min', 'Max', 'Mean', 'Deviation', 'Missing', ''], featureRows)}`;
}

/** One HTML page with plots. It has no script, and loads nothing. */
export function writeReport(content: ReportContent): string {
  const options = new Options(content, [], ['title', 'comparison', 'judgments', 'model', 'data']);
  const title = options.string('title', 'Ranking report');
  const { comparison, judgments, model, data } = content;
  if (!comparison && !model && !data) fail('invalid_option', 'Pass a "comparison", a "model" or "data" to report on.');
  return guarded(() => {
    const aboutData = data ? dataSection(data) : '';
    const named = [...(data ? data.queries : []), ...(judgments ? groupJudgments(judgments) : [])];
    const sections = [
      comparison ? comparisonSection(comparison, new Map(named.map(({ id, keywords }) => [id, keywords]))) : '',
      model && (model as TrainedModel).training ? curveSection(model as TrainedModel) : '',
      model && model.kind !== 'network' ? importanceSection(model) : '',
      aboutData,
    ];
    return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
<h1>${title}</h1>
${sections}
</html>
`.source;
  });
}

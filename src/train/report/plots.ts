import { markup, short, type Content, type Markup } from './markup.js';

const [WIDTH, HEIGHT] = [800, 270];
const [LEFT, RIGHT, TOP, BOTTOM] = [52, 788, 12, 226];

interface Axis {
  ticks: number[];
  /** A value's coordinate. */
  at(value: number): number;
}

/** An axis that covers the values, with ticks at 1, 2 or 5 times a power of ten, and at least `leastStep` apart. */
function axis(values: readonly number[], from: number, to: number, leastStep = 1e-6): Axis {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const rough = Math.max((most - least || Math.abs(most) || 1) / 6, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  const steps = Math.max(1, Math.ceil(most / step) - first);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, i) => (first + i) * step),
    at: (value) => +(from + ((value / step - first) / steps) * (to - from)).toFixed(2),
  };
}

function frame(label: string, y: Axis, below: string, content: Content): Markup {
  const grid = y.ticks.map(
    (tick) =>
      markup`<path class="grid" d="M${LEFT} ${y.at(tick)}H${RIGHT}"/><text class="end" x="${LEFT - 8}" y="${y.at(tick) + 4}">${short(tick)}</text>`,
  );
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${label}">${grid}${content}<text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 6}">${below}</text></svg>\n`;
}

/** One line for each series, whose name is its CSS class, over steps from 1. The step `marked` gets a dot. */
export function linePlot(label: string, step: string, series: Record<string, number[]>, marked: number): Markup {
  const all = Object.entries(series);
  const x = axis([0, all[0][1].length], LEFT, RIGHT, 1);
  const y = axis(Object.values(series).flat(), BOTTOM, TOP);
  const lines = all.map(([name, values]) => {
    const points = values.map((value, i) => `${x.at(i + 1)},${y.at(value)}`).join(' ');
    return markup`<g class="${name}"><polyline points="${points}"/><circle r="4" cx="${x.at(marked)}" cy="${y.at(values[marked - 1])}"/></g>`;
  });
  const ticks = x.ticks.map((tick) => markup`<text x="${x.at(tick)}" y="${BOTTOM + 18}">${tick}</text>`);
  return frame(label, y, step, [ticks, lines]);
}

/** Columns up or down from 0, each with its label as a tooltip. */
export function columnPlot(label: string, below: string, columns: readonly { label: string; value: number }[]): Markup {
  const y = axis([0, ...columns.map(({ value }) => value)], BOTTOM, TOP);
  const pitch = Math.min(60, (RIGHT - LEFT) / columns.length);
  const bars = columns.map(({ label: tip, value }, i) => {
    const height = Math.max(1, Math.abs(y.at(value) - y.at(0))).toFixed(2);
    return markup`<rect class="${signClass(value)}" x="${(LEFT + i * pitch).toFixed(2)}" y="${y.at(Math.max(value, 0))}" width="${(pitch * (pitch > 4 ? 0.85 : 1)).toFixed(2)}" height="${height}"><title>${tip}</title></rect>`;
  });
  return frame(label, y, below, bars);
}

/** A bar for a table cell, as long as the value's share of `most`. */
export function bar(value: number, most: number): Markup {
  const share = ((100 * Math.abs(value)) / (most || 1)).toFixed(1);
  return markup`<div class="track"><div class="${signClass(value)}" style="width:${share}%"></div></div>`;
}

const signClass = (value: number): string => (value > 0 ? 'up' : value < 0 ? 'down' : 'level');

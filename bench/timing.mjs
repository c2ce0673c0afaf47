export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
export const median = (values) => quantile(values, 0.5);

/** The result of `action`, and how many milliseconds it took. */
export function timed(action) {
  const started = performance.now();
  return [action(), performance.now() - started];
}

/**
 * Each input's median time in microseconds, over passes through them all: up to 31, for about a second.
 * An engine too slow for one pass in `patience` milliseconds gets only the first inputs, at least ten.
 */
export function timeEach(inputs, run, patience = 4000) {
  const times = [];
  let hits = 0;
  const started = performance.now();
  const elapsed = () => performance.now() - started;
  for (const input of inputs) {
    if (times.length >= 10 && elapsed() > patience) break;
    const [found, time] = timed(() => run(input));
    hits += found.length;
    times.push([time]);
  }
  for (let pass = 1; pass < 31 && elapsed() < (pass < 3 ? patience : 1000); pass++) {
    times.forEach((all, i) => all.push(timed(() => run(inputs[i]))[1]));
  }
  return { hits, micros: times.map((all) => 1000 * median(all)) };
}

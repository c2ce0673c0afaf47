/** For each kind of query that an engine can run: its texts, and the function that searches an index for one. */
export function workOf(engine, queries, columns = false) {
  const kinds = columns ? ['filtered', 'sorted', 'faceted'] : [...new Set(queries.map((query) => query.kind))];
  return kinds
    .map((kind) => ({
      kind,
      texts: queries.filter((query) => query.kind === (columns ? 'or2' : kind)).map((query) => query.text),
      search: engine.searches[kind.replace(/\d$/, '').replace(/term-.*/, 'or')],
    }))
    .filter(({ search }) => search);
}

/** Four seconds for each index. All kinds are mixed, so that no code is compiled for one kind alone. */
export function warmUp(work, indexes) {
  for (let i = 0, until = performance.now() + 4000 * indexes.length; performance.now() < until; i++) {
    for (const index of indexes) for (const { texts, search } of work) search(index, texts[i % texts.length]);
  }
}

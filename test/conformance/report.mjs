const SHOWN = 6;

export class Report {
  passed = 0;
  failed = 0;

  /** Records one comparison. `difference` is text if the two sides differ, and undefined if they agree. */
  check(input, difference) {
    if (!difference) return void this.passed++;
    if (this.failed++ < SHOWN)
      console.log(`  DIFFERS ${difference.slice(0, 900)}\n    on ${JSON.stringify(input).slice(0, 1500)}`);
  }

  note(text) {
    console.log(`  ${text}`);
  }
}

export const close = (a, b, tolerance = 1e-5) =>
  a === b || Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b));

/** The first place where two JSON values differ, with numbers compared to a relative tolerance. */
export function difference(ours, theirs, tolerance = 1e-5, path = '') {
  if (typeof ours === 'number' && typeof theirs === 'number' ? close(ours, theirs, tolerance) : ours === theirs) return;
  if (ours && theirs && typeof ours === 'object' && typeof theirs === 'object') {
    for (const key of new Set([...Object.keys(ours), ...Object.keys(theirs)])) {
      const found = difference(ours[key], theirs[key], tolerance, `${path}/${key}`);
      if (found) return found;
    }
    return;
  }
  return `${path}: ours ${JSON.stringify(ours)}, theirs ${JSON.stringify(theirs)}`;
}

/** Compares two pages of hits by total, score and id. Hits whose scores are within the tolerance may swap. */
export function hitsDifference(ours, theirs, tolerance = 1e-5) {
  const scores = (page) => ({ total: page.total, scores: page.hits.map((hit) => hit._score) });
  const found = difference(scores(ours), scores(theirs), tolerance);
  if (found) return found;
  for (const [i, hit] of ours.hits.entries()) {
    const twin = theirs.hits.find((other) => other._id === hit._id) ?? theirs.hits.at(-1);
    if (!close(hit._score, twin._score, tolerance)) return `hit ${i}: ours ${hit._id}, theirs ${theirs.hits[i]._id}`;
  }
}

/** Lucene lists the clauses of a maximum in hash order, so those are compared by value. */
export function explanationDifference(ours, theirs) {
  const ordered = ({ details, ...node }) => ({
    ...node,
    details: details.map(ordered).sort((a, b) => (node.description.startsWith('max') ? a.value - b.value : 0)),
  });
  return difference(ordered(ours), ordered(theirs));
}

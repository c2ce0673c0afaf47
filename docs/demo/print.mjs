import { formatExplanation } from 'ranksmith';

const EXPLANATION_LINES = 16;

export const heading = (text) => console.log(`\n${text}\n${'─'.repeat(Math.min(text.length, 100))}`);

/** With `before`, each hit also shows the rank that it had there. */
export function printHits(hits, label, before) {
  for (const [i, hit] of hits.slice(0, 5).entries()) {
    const was = before ? `  (was ${before.findIndex(({ id }) => id === hit.id) + 1})` : '';
    // A file's control characters must not reach the terminal.
    const text = String(label(hit.doc) ?? hit.id).replace(/[\p{Cc}\s]+/gu, ' ');
    console.log(`${i + 1}. ${hit.score.toFixed(3).padStart(8)}  ${text.slice(0, 80)}${was}`);
  }
}

export function printExplanation(explanation) {
  const lines = formatExplanation(explanation).trimEnd().split('\n');
  console.log(lines.slice(0, EXPLANATION_LINES).join('\n'));
  if (lines.length > EXPLANATION_LINES) console.log(`… and ${lines.length - EXPLANATION_LINES} more lines`);
}

/** Prints the part of a re-ranked hit's explanation that says how far each feature moved it. */
export function printContributions(explanation) {
  if (explanation.description.startsWith('Contributions')) printExplanation(explanation);
  else explanation.details.forEach(printContributions);
}

/** Searches, explains the best hit, and gives the hits that a model will re-rank. */
export function showSearch(index, words, label) {
  const { total, hits } = index.find(words, { size: 100 });
  heading(`Search for "${words}": ${total} found`);
  printHits(hits, label);
  if (hits.length) {
    heading('Why the first hit scores as it does');
    printExplanation(index.find(words, { size: 1, explain: true }).hits[0].explanation);
  }
  return hits;
}

export const rescoreBy = (model, keywords) => ({
  window_size: 100,
  query: { rescore_query: { sltr: { model, params: { keywords } } }, query_weight: 0 },
});

export function showReranked(index, words, label, model, before) {
  const { hits } = index.find(words, { size: 5, rescore: rescoreBy(model, words), explain: true });
  heading('After re-ranking');
  printHits(hits, label, before);
  heading('Which feature moved the first hit');
  printContributions(hits[0].explanation);
}

import { close, difference } from '../conformance/report.mjs';

/** In feature vectors and explanations, numbers are compared as such, since Java prints some with more digits. */
const isFormula = (text) => typeof text === 'string' && text.includes('=');
const piecesOf = (text) => text.split(/(-?\d+\.\d+(?:E-?\d+)?)/).map((part, i) => (i % 2 ? Number(part) : part));

/** Copies a response. Documents whose scores differ only by rounding may swap, so each such run takes `other`'s order. */
function aligned(value, other) {
  // Scores here stop at the greatest float.
  if (value === 3.4028235e38 && other === 'Infinity') return other;
  if (isFormula(value) && isFormula(other) && !difference(piecesOf(value), piecesOf(other), 1e-6)) return other;
  if (!value || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map((item, i) => aligned(item, other?.[i]));
  const copy = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, aligned(item, other?.[key])]));
  if (!copy.docs || !other?.docs) return copy;
  // Solr gives the least positive float where every score is 0, and NaN for some lists within a response.
  if (other.maxScore === 'NaN' || (other.maxScore === 1.4e-45 && copy.maxScore <= 0)) copy.maxScore = other.maxScore;
  const exact = copy.docs.every((doc, i) => doc.score === other.docs[i]?.score);
  copy.docs = copy.docs.map((doc, i) => {
    const theirs = other.docs[i];
    if (exact || doc.id === theirs?.id || !close(doc.score, theirs?.score, 1e-6)) return doc;
    return value.docs.find(({ id }) => id === theirs.id) ?? theirs;
  });
  return copy;
}

/** The first difference between two answers, of which a refusal is `{ error }`. Headers are left out. */
export function responseDifference(ours, theirs) {
  if (ours.error || theirs.error) {
    return ours.error && theirs.error
      ? undefined
      : `ours: ${ours.error ?? 'an answer'}; theirs: ${theirs.error?.msg ?? theirs.error?.trace ?? theirs.error ?? 'an answer'}`;
  }
  const [a, b] = [ours, theirs].map((response) => ({ ...response, responseHeader: undefined }));
  // Solr puts an empty snippet before one that starts a later value of a field.
  b.highlighting &&= JSON.parse(JSON.stringify(b.highlighting), (_, item) =>
    Array.isArray(item) ? item.filter(Boolean) : item,
  );
  return difference(aligned(a, b), b);
}

/** A core's answer as JSON would carry it. Only a SearchError of an expected kind counts as a refusal. */
export function answerOf(core, params) {
  try {
    return JSON.parse(JSON.stringify(core.select(params)));
  } catch (error) {
    if (error.name !== 'SearchError' || error.code === 'unexpected_error') throw error.cause ?? error;
    return { error: error.message };
  }
}

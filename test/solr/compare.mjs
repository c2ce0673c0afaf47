import { close, difference } from '../conformance/report.mjs';

/** Copies a response. Documents whose scores differ only by rounding may swap, so each such run takes `other`'s order. */
function aligned(value, other) {
  if (!value || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map((item, i) => aligned(item, other?.[i]));
  const copy = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, aligned(item, other?.[key])]));
  if (!copy.docs || !other?.docs) return copy;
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
    return ours.error && theirs.error ? undefined : `ours: ${ours.error ?? 'an answer'}; theirs: ${theirs.error?.msg ?? theirs.error ?? 'an answer'}`;
  }
  const [a, b] = [ours, theirs].map((response) => ({ ...response, responseHeader: undefined }));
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

import { createIndex } from '../../dist/index.js';
import { hitsDifference } from './report.mjs';

/** One HTTP call. An array body goes as NDJSON. An error answer is returned, with its `error` key. */
export async function call(url, method, body) {
  const lines = Array.isArray(body);
  const response = await fetch(url, {
    method,
    headers: { 'Content-Type': lines ? 'application/x-ndjson' : 'application/json' },
    body: lines ? body.map((line) => `${JSON.stringify(line)}\n`).join('') : JSON.stringify(body),
  });
  return response.json();
}

async function must(url, method, body) {
  const answer = await call(url, method, body);
  const error = answer.error ?? answer.items?.find((item) => item.index.error);
  if (error) throw new Error(`${method} ${url}: ${JSON.stringify(error)}`);
  return answer;
}

let created = 0;

/**
 * Puts the same documents in Ranksmith and in a new one-segment OpenSearch index, runs `use`, and deletes that index.
 * `use` gets our `index`, their index's `url`, and `compare`.
 */
export async function withTwins({ url: serverUrl, report }, { body = {}, docs = [], options = {} }, use) {
  const url = `${serverUrl('opensearch')}/ranksmith-conformance-${process.pid}-${created++}`;
  const idField = options.idField ?? 'id';
  const index = createIndex(body, options);
  index.add(docs);
  const settings = { number_of_replicas: 0, refresh_interval: -1, 'merge.policy': 'log_byte_size', ...body.settings };
  await must(url, 'PUT', { ...body, settings });

  /** Runs each request on both. Two refusals agree. `differ(ours, theirs, request)` gives text if answers differ. */
  async function compare(requests, differ = (ours, theirs) => hitsDifference(ours.hits, theirs.hits)) {
    for (let from = 0; from < requests.length; from += 50) {
      const slice = requests.slice(from, from + 50);
      const { responses } = await must(
        `${url}/_msearch`,
        'POST',
        slice.flatMap((request) => [{}, request]),
      );
      for (const [i, request] of slice.entries()) {
        const theirs = responses[i];
        let ours;
        try {
          ours = index.search(request);
        } catch (error) {
          report.check(
            request,
            theirs.error && error.code !== 'unexpected_error' ? undefined : `only we refuse: ${error.stack}`,
          );
          continue;
        }
        report.check(
          request,
          theirs.error ? `only they refuse: ${JSON.stringify(theirs.error)}` : differ(ours, theirs, request),
        );
      }
    }
  }

  try {
    for (let from = 0; from < docs.length; from += 5000) {
      const lines = docs
        .slice(from, from + 5000)
        .flatMap((doc) => [{ index: { _id: String(doc[idField]) } }, { ...doc, _id: undefined }]);
      await must(`${url}/_bulk`, 'POST', lines);
    }
    await must(`${url}/_refresh`, 'POST');
    await must(`${url}/_forcemerge?max_num_segments=1`, 'POST');
    await must(`${url}/_refresh`, 'POST');
    await use({ index, url, compare });
  } finally {
    await call(url, 'DELETE');
  }
}

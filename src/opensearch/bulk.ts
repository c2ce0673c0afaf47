import { SearchError, show } from '../support/errors.js';
import { accepted, notOpenSearch, reasonOf, route, type Cluster } from './cluster.js';
import { unsendable, type Documents, type Outgoing } from './documents.js';
import type { PublishOptions, RejectedDocument } from './types.js';

/** A batch ends once it has this many characters, however few its documents. */
const BATCH_LENGTH = 4_000_000;

export interface Load extends Pick<PublishOptions, 'signal' | 'onProgress' | 'onReject'> {
  readonly cluster: Cluster;
  /** A new index, which nobody else writes to. */
  readonly index: string;
  readonly batchSize: number;
}

interface BulkAnswer {
  items?: Record<string, { status: number; error?: unknown }>[];
}

/** Sends one batch until the cluster has taken or rejected every document of it. */
async function send(load: Load, batch: readonly Outgoing[]): Promise<RejectedDocument[]> {
  const { cluster, signal } = load;
  const rejected: RejectedDocument[] = [];
  batch = batch.filter((document) => {
    const fault = unsendable(document);
    if (fault) rejected.push({ id: document[0], status: 400, reason: `it ${fault}` });
    return !fault;
  });
  for (let round = 0; batch.length; round++) {
    // A request that got no answer may have arrived. Replacing its documents would leave deleted ones in the statistics.
    const lines = (attempt: number): string =>
      batch
        .map(([_id, source]) => `${JSON.stringify({ [attempt ? 'create' : 'index']: { _id } })}\n${source}\n`)
        .join('');
    const answer = await cluster.ask('POST', route(load.index, '_bulk'), lines, { signal });
    if (answer.status === 413) {
      if (batch.length === 1) return [...rejected, { id: batch[0][0], status: 413, reason: 'it is too large' }];
      const half = batch.length >> 1;
      return [...rejected, ...(await send(load, batch.slice(0, half))), ...(await send(load, batch.slice(half)))];
    }
    const { items } = accepted<BulkAnswer>(answer, 'take a batch of documents');
    if (items?.length !== batch.length) return notOpenSearch('result for each document');
    const sent = batch.length;
    batch = batch.filter(([id], i) => {
      const [item] = Object.values(items[i]);
      if (item.status === 429 || item.status >= 500) {
        if (round >= cluster.retries) accepted({ status: item.status, body: item }, `take the document ${show(id)}`);
        return true;
      }
      if (item.status >= 300 && item.status !== 409) rejected.push({ id, status: item.status, reason: reasonOf(item) });
      return false;
    });
    if (batch.length) await cluster.backOff(round, signal);
    // A cluster that takes some is slow, not stuck.
    if (batch.length < sent) round = -1;
  }
  return rejected;
}

/**
 * Loads the documents, and gives the number taken. One batch is under way at a time: that keeps the order of writing,
 * which breaks ties, and lets the cluster set the pace.
 */
export async function loadDocuments(load: Load, documents: Documents): Promise<number> {
  const { total } = documents;
  let batch: Outgoing[] = [];
  let length = 0;
  let done = 0;
  let taken = total;
  for (const document of documents) {
    length += document[1].length;
    done++;
    if (batch.push(document) < load.batchSize && length < BATCH_LENGTH && done < total) continue;
    const rejected = await send(load, batch);
    if (rejected.length && !load.onReject) {
      const lines = rejected.slice(0, 5).map(({ id, reason }) => `\n- ${show(id)}: ${reason}.`);
      const message = `The cluster rejected ${rejected.length} of a batch of ${batch.length} documents.`;
      throw new SearchError('remote_error', `${message} Change them, or pass "onReject".${lines.join('')}`, {
        path: ['documents', rejected[0].id],
        cause: rejected,
      });
    }
    for (const one of rejected) await load.onReject!(one);
    taken -= rejected.length;
    await load.onProgress?.({ done, total });
    [batch, length] = [[], 0];
  }
  return taken;
}

import { ioError } from '../engine/load-async.js';
import { checkSignal, fail } from '../support/errors.js';
import { expected } from '../support/options.js';

/** The body at a URL, as it arrives. */
export async function* download(url: unknown, signal: AbortSignal | undefined): AsyncIterable<Uint8Array> {
  if (!(url instanceof Request || url instanceof URL || (typeof url === 'string' && url)))
    expected('a URL', url, ['url']);
  // A query may hold a token, so messages leave it out.
  const shown = String(url instanceof Request ? url.url : url).replace(/\?.*/s, '');
  let reader;
  try {
    const response = await fetch(url as Request, signal ? { signal } : undefined);
    reader = response.body?.getReader();
    if (!response.ok) {
      fail(
        response.status === 404 ? 'not_found' : 'io_error',
        `${shown} answered ${response.status}. Check the URL and the server.`,
      );
    }
    for (let read; (read = await reader?.read()) && !read.done;) yield read.value;
  } catch (cause) {
    if (url instanceof Request) checkSignal(url.signal);
    ioError(`download ${shown}`, cause);
  } finally {
    reader?.cancel().catch(() => {});
  }
}

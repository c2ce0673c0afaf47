import { ioError } from '../engine/load-async.js';
import { checkSignal, fail } from '../support/errors.js';
import { expected } from '../support/options.js';

/** A URL's credentials, query and fragment may be secret, and `fetch` quotes a URL that it refuses. */
function withoutSecrets(text: unknown): string {
  return String(text).replace(/(?<=\/\/)[^/]*@|[?#].*/gs, '');
}

/** The body at a URL, as it arrives. */
export async function* download(url: unknown, signal: AbortSignal | undefined): AsyncIterable<Uint8Array> {
  if (!(url instanceof Request || url instanceof URL || (typeof url === 'string' && url)))
    expected('a URL', url, ['url']);
  const shown = withoutSecrets(url instanceof Request ? url.url : url);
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
    ioError(`download ${shown}`, cause, withoutSecrets);
  } finally {
    reader?.cancel().catch(() => {});
  }
}

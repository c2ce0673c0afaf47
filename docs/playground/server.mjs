import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';

export const ROOT = new URL('../../', import.meta.url);
const HOME = '/docs/playground/';
const SERVED = /^\/(?:dist|docs\/playground|docs\/sample)\/[\w-]+\.(\w+)$/;
const TYPES = new Map(
  Object.entries({
    html: 'text/html',
    css: 'text/css',
    js: 'text/javascript',
    json: 'application/json',
    csv: 'text/csv',
    svg: 'image/svg+xml',
  }),
);
// Sent with scripts too, since a worker takes its policy from its own response.
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Serves the page, the sample and dist/, and `extra` bodies by path. Port 0 is any free one. */
export async function listen(port, extra = new Map()) {
  const server = createServer(async ({ url }, response) => {
    const asked = url.split('?')[0];
    if (asked === '/') return response.writeHead(302, { location: HOME }).end();
    const path = asked === HOME ? `${HOME}index.html` : asked;
    const type = TYPES.get(path.split('.').at(-1));
    const body =
      extra.get(path) ?? (type && SERVED.test(path) && (await readFile(new URL(`.${path}`, ROOT)).catch(() => {})));
    if (!body) return response.writeHead(404).end('Not found');
    return response
      .writeHead(200, {
        'content-type': type ? `${type}; charset=utf-8` : 'application/octet-stream',
        'content-security-policy': POLICY,
        'x-content-type-options': 'nosniff',
        'cache-control': 'no-cache',
      })
      .end(body);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}${HOME}` };
}

import { createServer } from 'node:http';
import { answerLtr, failure } from './ltr-routes.mjs';

/**
 * A loopback server that keeps indexes, aliases and feature stores as a cluster would. `intercept(request, answer)` may
 * return `[status, body, headers]` in place of `answer()`, or 'drop' to cut the connection. With `upstream`, it answers
 * only the LTR routes itself.
 */
export async function mockCluster({ ltr = true, version = '2.19.6', plugins = [], upstream } = {}) {
  const mock = {
    /** By name: `{ body, docs, aliases }`. */
    indexes: new Map(),
    stores: new Map(),
    requests: [],
    intercept: undefined,
    /** Gives an item's status in place of 201, if it returns one. */
    itemStatus: undefined,
    writes: () => mock.requests.filter(({ method, path }) => method !== 'GET' && !path.endsWith('/_search')),
    resolve: (name) => [...mock.indexes].filter(([own, { aliases }]) => own === name || name in aliases),
  };

  function bulk({ docs }, lines) {
    const items = [];
    for (let i = 0; i < lines.length; i += 2) {
      const [[action, { _id }]] = Object.entries(lines[i]);
      const status = mock.itemStatus?.(_id) ?? (docs.has(_id) ? (action === 'create' ? 409 : 200) : 201);
      if (status === 200) throw new Error(`${_id} was replaced`);
      if (status === 201) docs.set(_id, lines[i + 1]);
      const error = status > 201 ? { type: 'some_exception', reason: `no room for ${_id}` } : undefined;
      items.push({ [action]: { _id, status, error } });
    }
    return [200, { errors: items.some((item) => Object.values(item)[0].error), items }];
  }

  function answer({ method, path, body }) {
    const [name, ...rest] = path.split('/').slice(1).map(decodeURIComponent);
    if (!name) return [200, { version: { distribution: 'opensearch', number: version } }];
    if (name === '_cat') return [200, plugins.map((component) => ({ component }))];
    if (name === '_ltr') {
      if (ltr) return answerLtr(mock.stores, method, rest, body);
      return [400, { error: `no handler found for uri [${path}] and method [${method}]` }];
    }
    if (name === '_aliases') {
      for (const { add, remove, remove_index } of body.actions) {
        const { index, alias, ...details } = add ?? remove ?? remove_index;
        if (add) mock.indexes.get(index).aliases[alias] = details;
        else if (remove) delete mock.indexes.get(index).aliases[alias];
        else mock.indexes.delete(index);
      }
      return [200, { acknowledged: true }];
    }
    const found = mock.resolve(name);
    if (method === 'PUT' && !rest.length) {
      if (found.length) return failure(400, 'resource_already_exists_exception', `index [${name}] already exists`);
      mock.indexes.set(name, { body, docs: new Map(), aliases: {} });
      return [200, { acknowledged: true }];
    }
    if (!found.length) return failure(404, 'index_not_found_exception', `no such index [${name}]`);
    const [[own, index]] = found;
    if (method === 'DELETE') return mock.indexes.delete(own) && [200, { acknowledged: true }];
    if (rest[0] === '_bulk') return bulk(index, body);
    if (rest[0] === '_settings') return Object.assign(index.body.settings, body) && [200, { acknowledged: true }];
    if (rest[0] === '_refresh') return [200, {}];
    if (rest[0] === '_count') return [200, { count: index.docs.size }];
    if (rest[0] === '_search') {
      const hits = Array.from(index.docs, ([_id, _source]) => ({ _id, _score: 1, _source }));
      return [200, { timed_out: false, _shards: { failed: 0 }, hits: { total: { value: hits.length }, hits } }];
    }
    return [200, Object.fromEntries(found.map(([key, one]) => [key, { aliases: one.aliases, ...one.body }]))];
  }

  async function forward({ method, url, headers }, text) {
    const init = { method, headers: { 'content-type': headers['content-type'] ?? 'application/json' } };
    const response = await fetch(upstream + url, text ? { ...init, body: text } : init);
    return [response.status, await response.json()];
  }

  const server = createServer(async (incoming, response) => {
    const chunks = [];
    for await (const chunk of incoming) chunks.push(chunk);
    const text = Buffer.concat(chunks).toString();
    const [path] = incoming.url.split('?');
    const values = text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
    const { method, headers } = incoming;
    const request = { method, path, headers, body: path.endsWith('/_bulk') ? values : values[0] };
    mock.requests.push(request);
    const usual = () => (upstream && !path.startsWith('/_ltr') ? forward(incoming, text) : answer(request));
    const result = (await mock.intercept?.(request, usual)) ?? (await usual());
    if (result === 'drop') return void response.destroy();
    const [status, body, extra] = result;
    response.writeHead(status, { 'content-type': 'application/json', ...extra });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  mock.url = `http://127.0.0.1:${server.address().port}`;
  mock.close = () => {
    server.closeAllConnections();
    server.close();
  };
  return mock;
}

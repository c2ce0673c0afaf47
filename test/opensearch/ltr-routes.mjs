// The store routes of OpenSearch's LTR plugin. test/checks/ltr-routes.mjs holds them to the real plugin's answers.

export const failure = (status, type, reason) => [
  status,
  { error: { root_cause: [{ type, reason }], type, reason }, status },
];
const illegal = (reason, status = 400) => failure(status, 'illegal_argument_exception', reason);

const FEATURE_KEYS = ['name', 'params', 'template_language', 'template'];
const LANGUAGES = ['mustache', 'derived_expression', 'script_feature'];

function readFeature(feature) {
  const filled = { name: feature.name, params: [], template_language: 'mustache', ...feature };
  if (Object.keys(filled).some((key) => !FEATURE_KEYS.includes(key)) || !LANGUAGES.includes(filled.template_language)) {
    throw failure(400, 'x_content_parse_exception', `failed to parse the feature [${feature.name}]`);
  }
  return filled;
}

function readSet(name, features) {
  if (new Set(features.map((feature) => feature.name)).size < features.length) {
    throw failure(400, 'x_content_parse_exception', '[storable_elements] failed to parse field [featureset]');
  }
  return { name, features: features.map(readFeature) };
}

function readModel({ name, model }, set) {
  const { type, definition, feature_normalizers = {}, ...unknown } = model;
  const weights = type === 'model/linear' && (typeof definition === 'string' ? JSON.parse(definition) : definition);
  if (
    Object.keys(unknown).length ||
    !['model/linear', 'model/ranklib', 'model/xgboost+json'].includes(type) ||
    Object.keys(weights).some((key) => !set.features.some((feature) => feature.name === key))
  ) {
    throw illegal(`Error while parsing model [${name}] with type [${type}]`);
  }
  return { name, feature_set: set, model: { type, definition, feature_normalizers } };
}

/** Answers a request under /_ltr with `[status, body]`. `stores` maps each store's index to its elements by id. */
export function answerLtr(stores, method, segments, body) {
  const named = segments.length > 0 && !segments[0].startsWith('_');
  const _index = named ? `.ltrstore_${segments[0]}` : '.ltrstore';
  const [route, name, action, pattern] = segments.slice(+named);
  const store = stores.get(_index);
  if (!route) {
    if (method === 'GET') return [store ? 200 : 404, { exists: !!store }];
    if (method === 'DELETE') return stores.delete(_index) && [200, { acknowledged: true }];
    if (store) return failure(400, 'resource_already_exists_exception', `index [${_index}] already exists`);
    stores.set(_index, new Map());
    return [200, { acknowledged: true, shards_acknowledged: true, index: _index }];
  }
  if (!store && method === 'GET') return failure(404, 'index_not_found_exception', `no such index [${_index}]`);
  if (!store) return illegal(`Store [${_index}] does not exist, please create it first.`);

  const type = route.slice(1);
  const _id = `${type}-${name}`;
  const old = store.get(_id);
  const stored = (kind) => [...store].filter(([id]) => id.startsWith(`${kind}-`)).map(([, element]) => element);
  const save = (kind, element) => {
    const id = `${kind}-${element.name}`;
    const result = store.has(id) ? 'updated' : 'created';
    store.set(id, element);
    return [result === 'created' ? 201 : 200, { _index, _id: id, result }];
  };
  const source = (element) => ({ name: element.name, type, [type]: element });
  if (!name) return [200, { hits: { hits: stored(type).map((element) => ({ _source: source(element) })) } }];
  if (method !== 'PUT' && !old && (method !== 'POST' || action)) return [404, { _index, _id, found: false }];
  if (method === 'GET') return [200, { _index, _id, found: true, _source: source(old) }];
  if (method === 'DELETE') return store.delete(_id) && [200, { _index, _id, result: 'deleted' }];
  try {
    if (action === '_createmodel') {
      if (!store.has(`model-${body.model.name}`)) return save('model', readModel(body.model, old));
      return illegal('Element of type [model] are not updatable, please create a new one instead.', 405);
    }
    if (action === '_addfeatures') {
      const added = body?.features ?? stored('feature').filter((one) => one.name.startsWith(pattern.slice(0, -1)));
      return save(type, readSet(name, [...old.features, ...added]));
    }
    if (method === 'PUT' && old) return failure(409, 'version_conflict_engine_exception', `[${_id}]: version conflict`);
    const element = type === 'feature' ? readFeature({ ...body.feature, name }) : readSet(name, body[type].features);
    const needed = (element.features ?? [element]).flatMap((feature) => feature.params);
    if (body.validation && needed.some((param) => !(param in body.validation.params))) {
      return illegal('Cannot store element, validation failed.');
    }
    return save(type, element);
  } catch (refusal) {
    if (Array.isArray(refusal)) return refusal;
    throw refusal;
  }
}

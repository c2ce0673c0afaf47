/**
 * What the LTR plugin of OpenSearch 2.19 makes of a stored model and one document's feature values by name. It shares
 * no code with src/models, and test/checks/ltr-routes.mjs holds it to the real plugin's scores.
 */
export function pluginScore({ feature_set, model }, values) {
  const input = (name) => {
    const value = values[name] ?? 0;
    const { standard, min_max } = model.feature_normalizers[name] ?? {};
    if (standard) return Math.fround((value - standard.mean) / standard.standard_deviation);
    return Math.fround(min_max ? (value - min_max.minimum) / (min_max.maximum - min_max.minimum) : value);
  };
  const sum = (items, term) => items.reduce((total, item) => total + term(item), 0);
  if (model.type === 'model/ranklib') {
    const pairs = model.definition
      .split('\n')
      .at(-1)
      .split(' ')
      .map((pair) => pair.split(':').map(Number));
    return sum(pairs, ([id, weight]) => weight * (id ? input(feature_set.features[id - 1].name) : 1));
  }
  const definition = typeof model.definition === 'string' ? JSON.parse(model.definition) : model.definition;
  if (model.type === 'model/linear') return sum(Object.entries(definition), ([name, weight]) => weight * input(name));
  const leaf = (node) => {
    if ('leaf' in node) return node.leaf;
    const next = input(node.split) < Math.fround(node.split_condition) ? node.yes : node.no;
    return leaf(node.children.find((child) => child.nodeid === next));
  };
  const margin = sum(definition.splits ?? definition, leaf);
  return definition.objective === 'binary:logistic' ? 1 / (1 + Math.exp(-margin)) : margin;
}

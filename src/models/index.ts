export type { Attribution, Model, ModelJson, Row } from './model.js';
export { parseModel, type ModelType, type ParseModelOptions } from './parse.js';

export type { Attribution, Model, ModelJson, Row } from './model.js';

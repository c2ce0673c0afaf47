export * from './engine/plugins/index.js';
export { createAnalyzer, type AnalyzerDefinition } from './engine/create-analyzer.js';

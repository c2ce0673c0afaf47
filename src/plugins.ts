export * from './engine/plugins/index.js';

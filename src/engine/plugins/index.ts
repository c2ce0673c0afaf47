export * from './analysis.js';
export * from './find.js';
export * from './ltr.js';
export * from './ranking.js';
export * from './results-page.js';
export * from './storage.js';
export * from './structured.js';
export * from './text-queries.js';

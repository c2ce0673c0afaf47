// `ranksmith/plugins` lists these files itself. Sharing this one would keep every plugin in any bundle that imports one.
export * from './essentials.js';
export * from './analysis.js';
export * from './find.js';
export * from './ltr.js';
export * from './ranking.js';
export * from './results-page.js';
export * from './storage.js';
export * from './structured.js';
export * from './text-queries.js';
export * from './proximity.js';

export * from './engine/languages.js';

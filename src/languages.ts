export * from './engine/language-plugins.js';

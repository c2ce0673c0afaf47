export { english } from './analysis/languages/english.js';

export { readDocuments, type ReadDocumentsOptions } from './read-documents.js';

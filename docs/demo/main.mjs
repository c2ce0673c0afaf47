// `npm start` trains a model on the sample. `npm start -- FILE "words"` searches a file of your own.
import { resolve } from 'node:path';
import { SearchError } from 'ranksmith';
import { showFile } from './file.mjs';
import { showSample } from './sample.mjs';

const [file, ...words] = process.argv.slice(2);
try {
  if (file === undefined) showSample();
  else if (words.join('').trim()) showFile(resolve(process.env.INIT_CWD ?? '.', file), words.join(' '));
  else {
    console.error('Usage: npm start -- FILE "words"\nFILE holds documents as JSON, JSON Lines, CSV, TSV or Solr XML.');
    process.exitCode = 2;
  }
} catch (error) {
  // A fault in the input, or a file that cannot be read, needs no stack trace.
  if (!(error instanceof SearchError) && !error.syscall) throw error;
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}

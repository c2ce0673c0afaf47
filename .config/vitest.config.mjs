import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';

export default {
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    exclude: ['**/node_modules/**'],
    testTimeout: 120_000,
    maxWorkers: Math.min(8, availableParallelism()),
    // The source keeps no state between indexes, so files can share its modules and their compiled code.
    isolate: false,
  },
};

import { fileURLToPath } from 'node:url';

export default {
  root: fileURLToPath(new URL('..', import.meta.url)),
  test: { include: ['test/**/*.test.{ts,mjs}'], exclude: ['**/node_modules/**'], testTimeout: 120_000 },
};

// Serves the playground on the loopback interface, and builds dist/ first if it is missing or older than src/.
// Usage: npm run playground [-- PORT]
import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { listen, ROOT } from './server.mjs';

const changed = (path) => statSync(new URL(path, ROOT), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const built = changed('dist/browser.js');
if (readdirSync(new URL('src', ROOT), { recursive: true }).some((file) => changed(`src/${file}`) > built)) {
  console.log('Building…');
  execFileSync(process.execPath, [fileURLToPath(new URL('.config/build.mjs', ROOT)), '--no-types'], {
    stdio: 'inherit',
  });
}

const [port] = process.argv.slice(2);
// If the usual port is taken, any free one will do.
const { url } = await (port ? listen(Number(port)) : listen(4173).catch(() => listen(0)));
console.log(`The playground is at ${url}. Ctrl+C stops it.`);

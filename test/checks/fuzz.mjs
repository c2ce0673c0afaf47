// Fuzzes for longer than `npm test` does, and with the sweep of traps.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const script = fileURLToPath(new URL('../fuzz/run.mjs', import.meta.url));
process.exit(spawnSync(process.execPath, [script, '--seed', '2', '--rounds', '300'], { stdio: 'inherit' }).status ?? 1);

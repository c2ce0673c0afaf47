// Kills a process that saves an index over and over, and opens what it left: the last snapshot saved, or the next.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { createIndex } from '../../dist/core.js';
import { openIndex, saveIndex } from '../../dist/node.js';

const KILLS = 40;

async function saveUntilKilled(path, first) {
  const index = createIndex({ mappings: { dynamic: false } });
  index.add([1, 2, 3].map((id) => ({ id, ballast: 'x'.repeat(1_500_000) })));
  for (let generation = first; process.connected; generation++) {
    index.add({ id: 'state', generation });
    await saveIndex(index, path);
    console.log(generation);
  }
}

async function killOften() {
  const folder = mkdtempSync(join(tmpdir(), 'ranksmith-kills-'));
  const path = join(folder, 'index.bin');
  for (let round = 0; round < KILLS; round++) {
    const child = spawn(process.execPath, [fileURLToPath(import.meta.url), path, 1000 * round], {
      stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    });
    const closed = once(child, 'close');
    let printed = '';
    child.stdout.on('data', (data) => (printed += data));
    await Promise.race([once(child.stdout, 'data'), closed]);
    await setTimeout(2 * round);
    child.kill('SIGKILL');
    assert.deepEqual(await closed, [null, 'SIGKILL']);
    const saved = Number(printed.trim().split('\n').at(-1));
    const { generation } = (await openIndex(path)).get('state');
    assert.ok(generation === saved || generation === saved + 1, `saved ${saved}, but found ${generation}`);
  }
  const interrupted = readdirSync(folder).length - 1;
  rmSync(folder, { recursive: true });
  assert.ok(interrupted > 0, 'no kill came in the middle of a save');
  console.log(`atomic-save: ${KILLS} kills, ${interrupted} in the middle of a save, and each left a whole snapshot`);
}

await (process.argv[2] ? saveUntilKilled(process.argv[2], Number(process.argv[3])) : killOften());

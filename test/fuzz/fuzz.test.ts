import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { engineOf } from '../../src/engine/index-methods.js';
import { seeded } from '../support/random.mjs';
import { anyRequest, BODY, fullIndex } from './requests.mjs';
import { TARGETS } from './targets.mjs';

test('damaged input gives a result or a SearchError', () => {
  const script = fileURLToPath(new URL('run.mjs', import.meta.url));
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [script, '--rounds', '100', ...Object.keys(TARGETS).filter((name) => name !== 'sweep')],
    { encoding: 'utf8' },
  );
  expect(status, stdout + stderr).toBe(0);
  // Input that is always refused at the door would prove little.
  for (const [, target, count] of stdout.matchAll(/(\S+) (\d+)(?:,|\n)/g)) expect(+count, target).toBeGreaterThan(10);
});

test('the valid input has every query, request key and field type', () => {
  const { registry } = engineOf(fullIndex()).schema;
  const r = seeded(1);
  const text = JSON.stringify([BODY, r.many(3000, 3000, () => anyRequest(r))]);
  const names = ['queries', 'requestParts', 'fieldTypes'].flatMap((kind) => registry.names(kind));
  expect(names.filter((name) => !text.includes(`"${name}"`))).toEqual([]);
});

import { fail, guarded } from '../../support/errors.js';
import { Options } from '../../support/options.js';
import { finish } from '../../support/steps.js';
import { addAsyncTo } from '../add-async.js';
import type { SnapshotOptionsHook } from '../index-methods.js';
import { definePlugin, type Plugin } from '../plugin.js';
import { captureSnapshot, toChunks } from '../save.js';

const snapshotOptions: SnapshotOptionsHook = (engine, options) =>
  finish(captureSnapshot(engine, new Options(options ?? {}, [], ['source'])));

function refuseUpdate(): never {
  return fail(
    'unsupported',
    'The snapshot kept only some fields, so an update would lose the rest. Add it again whole.',
  );
}

/** `index.toChunks`, the options of `toBytes`, and loading a snapshot that kept only some fields. */
export const snapshots: Plugin = /* @__PURE__ */ definePlugin({
  name: 'snapshots',
  version: 1,
  hooks: { snapshotOptions },
  attach(engine, partial) {
    const members = { toChunks: (options: unknown) => guarded(() => toChunks(engine, options)) };
    if (!partial) return members;
    engine.states.set('snapshots', { save: () => partial });
    return { ...members, update: refuseUpdate };
  },
});

/** `index.addAsync`. */
export const asyncWrites: Plugin = /* @__PURE__ */ definePlugin({
  name: 'asyncWrites',
  version: 1,
  attach: (engine) => ({ addAsync: addAsyncTo(engine) }),
});

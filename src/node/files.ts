import { open, readdir, readlink, realpath, rename, stat, unlink } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { engineOf } from '../engine/index-methods.js';
import { ioError } from '../engine/load-async.js';
import { CHUNK_BYTES, toChunks } from '../engine/save.js';
import type { Index } from '../engine/types/index.js';
import type { SaveOptions } from '../engine/types/storage.js';
import { guarded, SearchError } from '../support/errors.js';
import { expected, Options } from '../support/options.js';
import { inTurn } from '../support/run-async.js';

/** A temporary file that nothing has written to for this long was left by a process that died. */
const STALE_MS = 3_600_000;
const TEMPORARY = /^\.[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\.tmp$/;

const saves = /* @__PURE__ */ new Map<string, unknown>();

function ignore(): undefined {}

function readPath(path: unknown): string {
  if (typeof path === 'string' && path) return resolve(path);
  try {
    if (path instanceof URL) return fileURLToPath(path);
  } catch {
    // It names no file on this system.
  }
  return expected('a path or a file: URL', path, ['name']);
}

/** Where the links at a path lead, even if no file is there yet. */
function followLinks(path: string): Promise<string> {
  return realpath(path).catch(async ({ code }) => {
    const link = code === 'ENOENT' && (await readlink(path).catch(ignore));
    return link ? followLinks(resolve(await realpath(dirname(path)), link)) : path;
  });
}

/** How a target's temporary files start. A long name is cut, since a file's name has at most 255 bytes. */
function prefixOf(target: string): string {
  return [...basename(target)].slice(0, 50).join('');
}

async function removeStale(target: string): Promise<void> {
  const prefix = prefixOf(target);
  for (const name of await readdir(dirname(target))) {
    if (!name.startsWith(prefix) || !TEMPORARY.test(name.slice(prefix.length))) continue;
    const path = join(dirname(target), name);
    if ((await stat(path)).mtimeMs < Date.now() - STALE_MS) await unlink(path);
  }
}

async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

/** Writes beside the target and renames, which the file system does in one step. A link and the file's mode stay. */
async function replaceFile(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const target = await followLinks(path);
  const temporary = join(dirname(target), `${prefixOf(target)}.${crypto.randomUUID()}.tmp`);
  await removeStale(target).catch(ignore);
  const old = await stat(target).catch(ignore);
  const file = await open(temporary, 'wx');
  try {
    try {
      if (old) await file.chmod(old.mode & 0o777).catch(ignore);
      for await (const chunk of chunks) await file.writeFile(chunk);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await unlink(temporary).catch(ignore);
    throw error;
  }
  // This makes the rename outlast a power cut. Windows cannot do it.
  await syncFolder(dirname(target)).catch(ignore);
}

/** Saves the index, as it is at this call, to a file. A crash at any moment leaves the old file or the new one. */
export async function saveIndex<Doc>(index: Index<Doc>, name: string | URL, options?: SaveOptions<Doc>): Promise<void> {
  const path = readPath(name);
  const { values } = new Options(options ?? {}, [], ['source', 'signal']);
  const chunks = guarded(() => toChunks(engineOf(index), values));
  await inTurn(saves, path, () => replaceFile(path, chunks)).catch((cause) => ioError(`save to ${path}`, cause));
}

/** The bytes of a saved file, for `loadIndexAsync`. With that from `ranksmith/plugins`, only your plugins are bundled. */
export async function* savedChunks(name: string | URL): AsyncIterable<Uint8Array> {
  const path = readPath(name);
  let file;
  try {
    file = await open(path, 'r');
    for (;;) {
      const chunk = new Uint8Array(CHUNK_BYTES);
      const { bytesRead } = await file.read(chunk);
      if (!bytesRead) return;
      yield chunk.subarray(0, bytesRead);
    }
  } catch (cause) {
    if ((cause as { code?: string }).code !== 'ENOENT') ioError(`read ${path}`, cause);
    throw new SearchError('not_found', `There is no file ${path}. Save an index there first.`, { cause });
  } finally {
    await file?.close();
  }
}

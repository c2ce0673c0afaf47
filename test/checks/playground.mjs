// Drives the playground in Chromium under its Content-Security-Policy, and tries ranksmith/browser on the same page.
// Every result there is compared with Node's. `--screenshots FOLDER` also saves pictures.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { createIndex, loadIndex } from '../../dist/index.js';
import { english } from '../../dist/languages.js';
import { listen } from '../../docs/playground/server.mjs';

const read = (path) => readFileSync(new URL(path, import.meta.url));
const films = JSON.parse(read('../../docs/sample/films.json'));
const inNode = createIndex({ fields: { title: 2, overview: 1 }, language: english });
inNode.add(films);

const WORKER = `
  import { fetchIndex, saveIndex, serveIndex } from '/dist/browser.js';
  const index = await fetchIndex('/films.bin');
  serveIndex(index, { methods: { save: (name) => saveIndex(index, name) } });`;
// The manual's examples for browsers, with a bundler's work done by hand.
const [keeping, serving, connecting] = Array.from(
  String(read('../../docs/browser.md')).matchAll(/^```javascript\n([^]*?)^```/gm),
  (block) => block[1].replace(/'ranksmith\/(\w+)'/g, "'/dist/$1.js'"),
);
const site = createIndex({ fields: ['title'], language: english });
site.add({ id: 'bikes', title: 'Fietsenstalling' });
const extra = new Map([
  ['/site.ranksmith', site.toBytes()],
  ['/keeping.js', `${keeping}export { index };`],
  ['/search-worker.js', serving],
  ['/connecting.js', `${connecting}export { hits };`],
  ['/films.bin', inNode.toBytes()],
  ['/cut.bin', inNode.toBytes().subarray(0, 5000)],
  ['/format-1.bin', read('../storage/fixtures/format-1.bin')],
  ['/worker.js', WORKER],
  ['/policy.js', `try { new Function(''); postMessage('allowed'); } catch (error) { postMessage(error.name); }`],
]);
const { server, url } = await listen(0, extra);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, reducedMotion: 'reduce' });
page.setDefaultTimeout(60_000);
const complaints = [];
page.on('pageerror', (error) => complaints.push(error.message));
page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));

let passed = 0;
let failed = 0;
async function check(name, action) {
  try {
    await action();
    passed++;
  } catch (error) {
    failed++;
    console.log(`FAILS ${name}\n${error.stack}`);
  }
}

const folder = process.argv.includes('--screenshots') && process.argv.at(-1);
const picture = (name) => folder && page.screenshot({ path: join(folder, `${name}.png`) });
const settled = () => page.waitForSelector('#results[aria-busy=false]');
const texts = (selector) => settled().then(() => page.locator(selector).allTextContents());
const shown = () => settled().then(() => page.locator('.hit').evaluateAll((hits) => hits.map((hit) => hit.dataset.id)));
const find = (text, more) => inNode.find(text, { prefix: true, fuzzy: true, ...more }).hits;
const idsOf = (hits) => hits.map((hit) => hit.id);
async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key).then(settled);
}

await page.goto(url);

await check('the sample opens, with the scores of Node', async () => {
  const hits = find('storm at sea');
  assert.deepEqual(await shown(), idsOf(hits));
  assert.deepEqual(
    await texts('.hit > .row > .number'),
    hits.map((hit) => hit.score.toFixed(3)),
  );
  await picture('light');
});

await check('typing searches, highlights and shows the stages', async () => {
  await page.fill('#query', '');
  await page.keyboard.type('The Storms lighth');
  assert.deepEqual(await shown(), idsOf(find('The Storms lighth')));
  assert.ok((await texts('.hit mark')).includes('Lighthouse'));
  assert.deepEqual(await texts('#stages li:first-child .token'), ['The', 'Storms', 'lighth']);
  assert.deepEqual(await texts('#stages del'), ['the']);
  assert.deepEqual(await texts('#stages li:last-child .token'), ['storm', 'lighth']);
});

await check('facets count and filter', async () => {
  await page.fill('#query', '');
  const comedies = films.filter((film) => film.genres.includes('Comedy'));
  assert.deepEqual(await texts('#facets label:has-text("Comedy") .number'), [String(comedies.length)]);
  await page.getByLabel('Comedy').focus();
  await press('Space');
  assert.deepEqual(
    await shown(),
    comedies.slice(0, 10).map((film) => String(film.id)),
  );
  await press('Space');
  assert.match((await texts('#summary'))[0], new RegExp(`^${films.length} documents`));
});

await check('the keyboard opens an explanation with bars', async () => {
  await press('/');
  await page.keyboard.type('lighthouse');
  await settled();
  await press('ArrowDown', 'ArrowDown', 'Enter');
  const root = page.locator('.hit:nth-child(2):focus .tree summary').first();
  assert.equal(await root.locator('.number').textContent(), find('lighthouse')[1].score.toFixed(3));
  const widths = await page
    .locator('.tree .bar:not(.plain) > span:visible')
    .evaluateAll((bars) => bars.map((bar) => bar.offsetWidth));
  assert.ok(widths.length > 2 && widths.slice(1).every((width) => width < widths[0]), String(widths));
  const branches = page.locator('.tree details');
  await branches.evaluateAll((all) => all.forEach((branch) => (branch.open = true)));
  // The same grade twice leaves none.
  await press('1', '1');
  await settled();
  assert.ok(await branches.evaluateAll((all) => all.every((branch) => branch.open)), 'grading keeps branches open');
  await press('Enter');
  assert.equal(await page.locator('.tree').count(), 0);
});

await check('grading and training change the order, with every algorithm', async () => {
  const before = await shown();
  await press('Escape', ...before.map(() => 'ArrowDown'), '3');
  assert.deepEqual(await texts('#graded'), ['1 grade for 1 query']);
  for (const algorithm of ['lambdamart', 'coordinate_ascent', 'ranksvm']) {
    await page.selectOption('#algorithm', algorithm);
    await page.locator('#train').press('Enter');
    await page.waitForSelector('#train:text-is("Train")');
    assert.equal((await shown())[0], before.at(-1), algorithm);
    assert.deepEqual(await texts('.hit:first-child .move'), [`▲${before.length - 1}`]);
    await page.uncheck('#rerank');
    assert.deepEqual(await shown(), before);
  }
});

await check("the sample's grades train a model that Node scores alike", async () => {
  await page.click('#clear-grades');
  await page.click('#sample-grades');
  await page.click('#train');
  await page.waitForSelector('#rerank:checked');
  const [before, after] = (await texts('#quality .number')).map(Number);
  assert.ok(after > before, `${before} to ${after}`);
  const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
  const sltr = { model: 'model', params: { keywords: 'lighthouse' } };
  const rescore = { window_size: 100, query: { rescore_query: { sltr }, query_weight: 0 } };
  const { hits } = loadIndex(readFileSync(await download.path())).find('lighthouse', {
    prefix: true,
    fuzzy: true,
    rescore,
  });
  assert.deepEqual(
    await texts('.hit > .row > .number'),
    hits.map((hit) => hit.score.toFixed(3)),
  );
});

await check('it has a dark theme, and fits a phone', async () => {
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await page.click('.hit:nth-child(2) .why');
  await page.emulateMedia({ colorScheme: 'dark' });
  assert.notEqual(await background(), light);
  await settled().then(() => picture('dark'));
  await page.click('#theme');
  assert.equal(await background(), light);
  await page.setViewportSize({ width: 360, height: 900 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth > innerWidth), false);
  await page.setViewportSize({ width: 1360, height: 900 });
});

await check('a dropped file opens, its markup stays text, and a bad file changes nothing', async () => {
  const name = `<b>Owl</b> & "elk" it's a/b`;
  const csv = `name,kind\n"${name.replaceAll('"', '""')}",bird\nBarn owl,bird\nRed fox,beast\nGrey fox,beast\n`;
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], 'animals.csv'));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  }, csv);
  await page.waitForSelector('#source:has-text("animals.csv: 4 documents")');
  await page.fill('#query', 'elk');
  assert.deepEqual([await texts('.hit h3'), await texts('#facets .name')], [[name], ['bird']]);
  await page.setInputFiles('#file', { name: 'bad.json', mimeType: 'application/json', buffer: Buffer.from('[{"a": ') });
  await page.waitForSelector('#error:visible');
  await page.fill('#query', 'fox');
  assert.deepEqual(await shown(), ['3', '4']);
});

async function openRows(name, rows) {
  await page.setInputFiles('#file', { name, mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(rows)) });
  await page.waitForSelector(`#source:has-text("${name}"), #error:visible`);
  assert.equal(await page.isVisible('#error'), false);
}

await check('ranges of tenths count and filter what their names say', async () => {
  const tenths = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7];
  await openRows(
    'tenths.json',
    tenths.map((share, id) => ({ id, title: `Owl ${id}`, share })),
  );
  for (const [id, share] of tenths.entries()) {
    const label = page.locator('#facets label', { hasText: new RegExp(`^${share} to <0.${id + 1}`) });
    await label.click();
    assert.deepEqual([await shown(), await label.locator('.number').textContent()], [[String(id)], '1']);
    await label.click();
    await settled();
  }
});

await check('a file opens whose fields have taken names, or are sometimes objects', async () => {
  const rows = ['Barn owl', 'Red fox', 'Grey seal'].map((title, i) => ({
    _id: i ? { $oid: `cafe${i}` } : 'beef',
    '': title,
    search_box: title,
    title,
    note: i ? `Seen ${i} times` : { by: 'Ada' },
  }));
  await openRows('export.json', rows);
  await page.fill('#query', 'fox');
  assert.deepEqual(await texts('.hit h3'), ['Red fox']);
});

await check('nothing broke the policy or threw', () => assert.deepEqual(complaints, []));

/** Runs a function in the page, with the library's exports and `codeOf`, which gives a rejection's code. */
async function inPage(action, given) {
  const library = await page.evaluateHandle(async () => {
    const parts = await Promise.all(['index', 'browser'].map((entry) => import(`/dist/${entry}.js`)));
    const codeOf = (promise) => promise.then(String, (error) => error instanceof parts[0].SearchError && error.code);
    return { ...parts[0], ...parts[1], codeOf };
  });
  return library.evaluate(action, given);
}

await check('the policy forbids generated code', async () => {
  const answer = () => new Promise((resolve) => (new Worker('/policy.js').onmessage = ({ data }) => resolve(data)));
  assert.equal(await page.evaluate(answer), 'EvalError');
});

await check("snapshots from Node load from a URL, and give Node's scores", async () => {
  const { cases } = JSON.parse(read('../storage/fixtures/format-1.json'));
  const found = await inPage(
    async ({ fetchIndex, codeOf }, requests) => {
      const stored = await fetchIndex('/format-1.bin');
      return [
        requests.map((request) => stored.search(request).hits.hits.map((hit) => [hit._id, hit.sort ?? hit._score])),
        (await fetchIndex('/films.bin')).find('storms at sea', { explain: true }),
        await codeOf(fetchIndex('/cut.bin')),
        await codeOf(fetchIndex('/none.bin')),
      ];
    },
    cases.map(({ request }) => request),
  );
  const expected = inNode.find('storms at sea', { explain: true });
  assert.deepEqual(found, [cases.map(({ hits }) => hits), expected, 'invalid_snapshot', 'not_found']);
});

await check('IndexedDB keeps a snapshot over a reload, and an interrupted save leaves the old one', async () => {
  const codes = await inPage(async ({ createIndex: create, fetchIndex, saveIndex, openIndex, codeOf }) => {
    const large = create({ mappings: { dynamic: false } });
    large.add({ id: 1, text: 'x'.repeat(5e6) });
    await saveIndex(large, 'films');
    const length = (await openIndex('films')).get(1).text.length;
    const small = await fetchIndex('/films.bin');
    await Promise.all([saveIndex(large, 'films'), saveIndex(small, 'films')]);
    const { put } = IDBObjectStore.prototype;
    const atThirdChunk = (action) => {
      IDBObjectStore.prototype.put = function (value, key) {
        if (key[1] === 2) action();
        return put.call(this, value, key);
      };
    };
    const control = new AbortController();
    atThirdChunk(() => control.abort());
    const aborted = await codeOf(saveIndex(large, 'films', { signal: control.signal }));
    atThirdChunk(() => {
      throw new DOMException('The disk is full', 'QuotaExceededError');
    });
    return [length, aborted, await codeOf(saveIndex(large, 'films'))];
  });
  assert.deepEqual(codes, [5e6, 'aborted', 'io_error']);
  await page.reload();
  const found = await inPage(async ({ openIndex, deleteIndex, codeOf }) => [
    (await openIndex('films')).find('robot'),
    await deleteIndex('films'),
    await deleteIndex('films'),
    await codeOf(openIndex('films')),
  ]);
  assert.deepEqual(found, [inNode.find('robot'), true, false, 'not_found']);
});

await check('a Web Worker answers, takes writes and saves, and its errors are SearchErrors', async () => {
  const added = { id: 'new', title: 'Robot storm' };
  const found = await inPage(async ({ connectWorker, openIndex, codeOf }, film) => {
    const remote = connectWorker(new Worker('/worker.js', { type: 'module' }));
    const progress = [];
    await remote.addAsync([film], { onProgress: (step) => progress.push(step) });
    await remote.save('worker');
    return [
      await remote.find('robot'),
      (await openIndex('worker')).size,
      progress,
      await codeOf(remote.search({ qeury: {} })),
      await codeOf(connectWorker(new Worker('/none.js', { type: 'module' })).size),
    ];
  }, added);
  inNode.add(added);
  assert.deepEqual(found, [inNode.find('robot'), inNode.size, [{ done: 1, total: 1 }], 'unknown_option', 'io_error']);
});

await check("the manual's examples run", async () => {
  const found = await inPage(async ({ openIndex }) => [
    (await import('/keeping.js')).index.size,
    (await import('/connecting.js')).hits.map((hit) => hit.id),
    (await openIndex('site')).size,
  ]);
  assert.deepEqual(found, [2, ['bikes'], 1]);
});

await browser.close();
server.close();
console.log(`playground: ${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;

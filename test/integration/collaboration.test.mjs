// Real browsers against the manual's own server recipe, with Redis. All listen on free ports of the loopback address.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { after, afterEach, before, describe, it } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { launchChromium } from '../../scripts/browser.mjs';
import { serve } from '../../scripts/serve.mjs';
import { installed, root, scratch } from './support/project.mjs';
import { readSamples } from './support/samples.mjs';

const HOST = '127.0.0.1';
const SECRET = 'only for this test';
const MAX_BYTES = 200_000;
const home = join(scratch, 'rooms');
const FOLDER = join(home, 'stored');
const children = new Set();
const visitors = [];
let browser, site, redisPort, balancer;
let servers = [];

async function until(condition, what = `${condition}`) {
  for (const end = Date.now() + 60_000; !(await condition()); await pause(25))
    assert.ok(Date.now() < end, `Gave up waiting for ${what}`);
}

async function listening(server) {
  await once(server.listen(0, HOST), 'listening');
  return server.address().port;
}

/** Waits until the process says that it listens, and gives that match. */
async function start(file, args, env, isReady) {
  const child = spawn(file, args, { cwd: home, env: { PATH: process.env.PATH, ...env } });
  children.add(child.on('exit', () => children.delete(child)));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  await once(child, 'spawn');
  await until(() => isReady.test(output) || !children.has(child), `${file} to start`);
  assert.match(output, isReady);
  return [child, isReady.exec(output)];
}

async function startServer() {
  const env = { SECRET, FOLDER, HOST, PORT: '0', REDIS_HOST: HOST, REDIS_PORT: redisPort, MAX_BYTES };
  const [child, [, port]] = await start(process.execPath, ['server.mjs'], env, /ws:\/\/127\.0\.0\.1:(\d+)/);
  servers.push({ child, port: Number(port) });
}

async function stop(server, signal) {
  servers = servers.filter((each) => each !== server);
  server.child.kill(signal);
  await once(server.child, 'exit');
}

/** Sends `/0` to the first server that is left and `/1` to the last, as a proxy with sticky sessions would. */
function balance(client) {
  client.on('error', () => {});
  client.once('data', (head) => {
    const server = servers.at(head.includes('GET /1') ? -1 : 0);
    if (!server) return client.destroy();
    const upstream = connect(server.port, HOST).on('error', () => {});
    upstream.write(head);
    client.pipe(upstream).pipe(client);
    upstream.on('close', () => client.destroy());
    client.on('close', () => upstream.destroy());
  });
}

function tokenFor(room, role) {
  const expires = `${Date.now() + 3_600_000}`;
  return `${role}.${expires}.${createHmac('sha256', SECRET)
    .update(JSON.stringify([room, role, expires]))
    .digest('hex')}`;
}

/** A person with a browser profile of their own. */
async function visit(room, { role = 'write', token = tokenFor(room, role), via = 0, text = '' } = {}) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack));
  const attributes = `url="ws://${HOST}:${balancer.address().port}/${via}" room="${room}" token="${token}" user="${role} ${via}"`;
  const body = `<editor-room for="text" ${attributes}></editor-room><text-pane id="text"><template>${text}</template></text-pane>`;
  const get = (selector, property) => page.$eval(selector, (element, name) => element[name], property);
  const person = {
    page,
    context,
    errors,
    get,
    async open() {
      await page.goto(site.address);
      await page.evaluate((html) => void (document.body.innerHTML = html), body);
    },
    is: (status) => until(async () => (await get('editor-room', 'status')) === status, `the status ${status}`),
    shows: (html) => until(async () => (await get('text-pane', 'value')) === html, html),
    async caretAt(offset) {
      await until(async () => (await get('text-pane', 'readOnly')) === false);
      await page.$eval('text-pane', (pane, at) => (pane.focus(), (pane.caretPosition = at)), offset);
    },
    type: (letters) => page.keyboard.type(letters),
    insert: (letters) => page.$eval('text-pane', (pane, all) => pane.document.insertString(0, all), letters),
  };
  visitors.push(person);
  await person.open();
  return person;
}

async function leave() {
  const gone = visitors.splice(0);
  await Promise.all(gone.map(({ context }) => context.close()));
  assert.deepEqual(
    gone.flatMap(({ errors }) => errors),
    [],
  );
}

describe('rooms', () => {
  before(async () => {
    mkdirSync(FOLDER, { recursive: true });
    symlinkSync(join(root, 'node_modules'), join(home, 'node_modules'), 'junction');
    const recipe = readSamples().find(({ language, code }) => language === 'js' && code.includes('extension-redis'));
    writeFileSync(join(home, 'server.mjs'), recipe.code);
    mkdirSync(join(home, 'site'));
    symlinkSync(join(installed, 'dist/editorkit.js'), join(home, 'site/editorkit.js'));
    mkdirSync(join(home, 'site/pieces'));
    for (const name of readdirSync(join(installed, 'dist/pieces')))
      symlinkSync(join(installed, 'dist/pieces', name), join(home, 'site/pieces', name));
    writeFileSync(
      join(home, 'site/index.html'),
      '<!doctype html><script type="module" src="editorkit.js"></script><body>',
    );

    const probe = createServer();
    redisPort = await listening(probe);
    await once(probe.close(), 'close');
    await start('redis-server', ['--bind', HOST, '--port', `${redisPort}`, '--save', ''], {}, /Ready to accept/);
    await listening((balancer = createServer(balance)));
    site = await serve(join(home, 'site'), 0);
    [browser] = await Promise.all([launchChromium(), startServer(), startServer()]);
  });

  afterEach(leave);

  after(async () => {
    for (const child of children) child.kill('SIGKILL');
    await browser?.close();
    balancer?.close();
    site?.server.close();
  });

  it('let a wrong token read and write nothing, and a read-only one change nothing', async () => {
    const writer = await visit('guarded', { text: '<p>secret</p>' });
    await writer.is('saved');
    const stranger = await visit('guarded', { token: tokenFor('another room', 'write') });
    const reader = await visit('guarded', { role: 'read' });
    await Promise.all([stranger.is('refused'), reader.is('read-only'), reader.shows('<p>secret</p>')]);
    assert.deepEqual(
      [await stranger.get('editor-room', 'reason'), await stranger.get('text-pane', 'value')],
      ['wrong-token', ''],
    );
    for (const person of [stranger, reader]) {
      assert.equal(await person.get('text-pane', 'readOnly'), true);
      await person.insert('forged ');
    }
    // A connection's messages are handled in order, so the reader's edit has been turned away once this has arrived.
    await reader.page.$eval('editor-room', (room) => (room.user = 'renamed'));
    await until(async () => (await writer.get('editor-room', 'people')).some(({ name }) => name === 'renamed'));
    assert.equal(await writer.get('text-pane', 'value'), '<p>secret</p>');

    await stranger.page.$eval('editor-room', (room, token) => (room.token = token), tokenFor('guarded', 'write'));
    await Promise.all([stranger.is('saved'), stranger.shows('<p>secret</p>')]);
  });

  it('refuse an edit past the limit, and a room that has grown past it', async () => {
    const [atOnce, byParts] = [
      await visit('large', { text: '<p>a</p>' }),
      await visit('growing', { text: '<p>a</p>' }),
    ];
    await Promise.all([atOnce.is('saved'), byParts.is('saved')]);
    await atOnce.insert('x'.repeat(MAX_BYTES));
    for (const letter of 'xy') await byParts.insert(letter.repeat(0.6 * MAX_BYTES));
    for (const person of [atOnce, byParts]) {
      await person.is('refused');
      assert.equal(await person.get('editor-room', 'reason'), 'too-large');
    }
    await (await visit('large')).shows('<p>a</p>');
    await (await visit('growing')).is('read-only');
  });

  it('lose nothing when a server is killed in mid-typing, nor offline across a reload, nor by a restart', async () => {
    const first = await visit('plan', { text: '<p>A:</p><p>B:</p>' });
    await first.is('saved');
    const second = await visit('plan', { via: 1 });
    await second.shows('<p>A:</p><p>B:</p>');
    await Promise.all([first.caretAt(2), second.caretAt(5)]);
    const letters = 'abcdefghijklmnopqrstuvwxyz';
    const typing = second.type(letters);
    await first.type(letters.slice(0, 10));
    await Promise.all([stop(servers[0], 'SIGKILL'), first.type(letters.slice(10)), typing]);
    const typed = `<p>A:${letters}</p><p>B:${letters}</p>`;
    await Promise.all([first, second].flatMap((person) => [person.shows(typed), person.is('saved')]));
    await until(() => second.page.$('text-pane >>> [data-name="write 0"]'), "the other's caret");

    const isStored = (name) => readFileSync(join(FOLDER, name)).includes('A:');
    await stop(servers[0], 'SIGTERM');
    assert.ok(readdirSync(FOLDER).some(isStored));
    await first.is('offline');
    await second.context.close();
    visitors.pop();
    await first.caretAt(0);
    await first.type('!');
    const edited = typed.replace('A:', '!A:');
    await first.shows(edited);
    // A transaction that reads waits for those that were begun before it.
    await first.page.evaluate(async () => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await done(indexedDB.open((await indexedDB.databases())[0].name));
      await done(database.transaction('updates').objectStore('updates').count());
      database.close();
    });
    await first.open();
    await first.shows(edited);
    await first.page.$eval('editor-room', (room) => (room.offline = true));

    await startServer();
    const newcomer = await visit('plan');
    await newcomer.shows(typed);
    await first.page.$eval('editor-room', (room) => (room.offline = false));
    await newcomer.shows(edited);

    await first.page.$eval('editor-room', (room) => room.remove());
    await until(async () => (await newcomer.get('editor-room', 'people')).length === 1);
    assert.equal(await first.page.$('text-pane >>> [part~="remote-caret"]'), null);
  });
});

import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { get, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { serve } from '../../scripts/serve.mjs';

describe('the server of the gallery', () => {
  const folder = mkdtempSync(join(tmpdir(), 'editorkit-serve-'));
  const site = join(folder, 'site');
  let server: Server;
  const place = (): AddressInfo => server.address() as AddressInfo;

  /** Unlike `fetch`, this sends the path as it is written. */
  async function request(path: string): Promise<IncomingMessage> {
    const [response] = await once(get({ host: '127.0.0.1', port: place().port, path, agent: false }), 'response');
    return response.resume();
  }

  before(async () => {
    mkdirSync(join(site, 'page'), { recursive: true });
    writeFileSync(join(site, 'page/index.html'), 'inside');
    writeFileSync(join(folder, 'outside.txt'), 'outside');
    ({ server } = await serve(site, 0));
  });
  after(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });

  it('listens on the loopback address alone', () => assert.equal(place().address, '127.0.0.1'));

  it("serves a folder's index", async () => {
    assert.equal((await request('/page/?a=/')).headers['content-type'], 'text/html; charset=utf-8');
    assert.equal((await request('/page')).headers.location, '/page/');
  });

  it('serves nothing outside its folder', async () => {
    for (const path of ['/../outside.txt', '/page/../../outside.txt', '/%2e%2e/outside.txt', '/%', '/'])
      assert.equal((await request(path)).statusCode, 404, path);
  });

  it('takes a later port if one is in use', async () => {
    const second = await serve(site, place().port);
    second.server.close();
    assert.ok(Number(new URL(second.address).port) > place().port);
  });
});

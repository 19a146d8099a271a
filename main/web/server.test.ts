import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../testing/scratch.ts';
import { startWebHost } from './server.ts';

async function started(folder = scratchFolder()) {
  const host = await startWebHost(folder);
  onTestFinished(() => host.close());
  const { port, hash } = new URL(host.url);
  async function statusOf(path: string, headers = {}, { method = 'POST', body = '{}' } = {}) {
    const sent = request({ host: '127.0.0.1', port, path, method, headers, agent: false }).end(method === 'POST' ? body : undefined);
    const [response] = await once(sent, 'response');
    response.destroy();
    return response.statusCode;
  }
  return { ...host, port, secret: hash.slice(1), statusOf };
}

test('a wrong secret, Host or Origin gets nothing and changes nothing', async () => {
  const folder = scratchFolder();
  const { port, secret, statusOf } = await started(folder);
  const create = (offered: string, headers = {}) => statusOf(`/api/create?secret=${offered}`, headers, { body: '{"name":"P"}' });
  for (const wrong of ['', secret.slice(1), `${secret}0`, (await started()).secret]) {
    expect([await create(wrong), await statusOf(`/api/events?secret=${wrong}`, {}, { method: 'GET' })]).toEqual([403, 403]);
  }
  for (const Host of [`other.example:${port}`, '127.0.0.1', `127.0.0.1:${port}.other.example`]) {
    expect([await create(secret, { Host }), await statusOf('/', { Host })]).toEqual([403, 403]);
  }
  for (const Origin of ['http://other.example', 'null', 'http://127.0.0.1', `https://127.0.0.1:${port}`])
    expect(await create(secret, { Origin })).toBe(403);
  expect(await statusOf(`/api/create?secret=${secret}`, {}, { method: 'GET' })).toBe(405);
  expect(await statusOf(`/api/create?secret=${secret}`, { 'Content-Length': 1e9 })).toBe(413);
  expect(await statusOf(`/api/create?secret=${secret}`, {}, { body: '{' })).toBe(400);
  expect(readdirSync(folder)).toEqual([]);
  expect(await create(secret, { Origin: `http://127.0.0.1:${port}` })).toBe(200);
  expect(readdirSync(folder)).toContain('P.headroom');
});

test('only the page’s own files are served', async () => {
  const { statusOf } = await started();
  expect(await statusOf('/')).toBe(200);
  const outside = [
    '/package.json',
    '/../node/cli.js',
    '/assets/../../node/cli.js',
    '/assets/..%2f..%2fnode%2fcli.js',
    '/assets/%2e%2e/%2e%2e/node/cli.js',
    '/assets/..\\..\\node\\cli.js',
  ];
  expect(await Promise.all(outside.map((path) => statusOf(path)))).toEqual(outside.map(() => 404));
});

test('no request reads or writes a file that is not a project, or makes one outside the projects’ folder', async () => {
  const outer = scratchFolder({ 'notes.txt': 'private', 'notes.headroom': 'private', 'tables/jobs.csv': 'name,duration\nA,5' });
  const { invoke } = await started(join(outer, 'home'));
  await invoke('create', { name: '../P' });
  await invoke('importProject', { name: join(outer, 'Q'), sheets: {} });
  const refused = [
    ['open', { path: '../notes.txt' }],
    ['open', { path: '../notes.headroom' }],
    ['openCopy', { path: '../notes.txt' }],
    ['openCopy', { path: '../notes.headroom' }],
    ['openExample', { id: join(outer, 'tables') }],
    ['backups', { path: '..' }],
    ['restore', { path: 'P.headroom', name: '../../P.headroom' }],
  ];
  for (const [method, input] of refused)
    expect(await invoke(method, input)).toMatchObject({ ok: false, message: expect.not.stringContaining('private') });
  expect(readdirSync(outer).sort()).toEqual(['home', 'notes.headroom', 'notes.txt', 'tables']);
  expect(readFileSync(join(outer, 'notes.headroom'), 'utf8')).toBe('private');
});

test('the api refuses unknown requests, wrong shapes and an edit to an old revision', async () => {
  const { invoke } = await started();
  await invoke('create', { name: 'P' });
  const {
    output: {
      project: { revision },
    },
  } = await invoke('state', {});
  const edit = { revision, edits: [{ table: 'jobs', at: 0, remove: 0, rows: [['A']] }] };
  expect((await invoke('constructor', {})).ok).toBe(false);
  expect((await invoke('edit', { revision, edits: [{ table: 'answers' }] })).ok).toBe(false);
  expect((await invoke('edit', edit)).ok).toBe(true);
  expect(await invoke('edit', edit)).toMatchObject({ ok: false, message: expect.stringContaining('changed in another window') });
});

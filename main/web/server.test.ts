import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../testing/scratch.ts';
import { startWebHost } from './server.ts';

async function started() {
  const host = await startWebHost(scratchFolder());
  onTestFinished(() => host.close());
  return host;
}

test('only the page with the secret gets through, and only the page’s own files are served', async () => {
  const { port, hash } = new URL((await started()).url);
  const statusOf = async (path: string, headers = {}) => {
    const [response] = await once(request({ host: '127.0.0.1', port, path, method: 'POST', headers }).end('{}'), 'response');
    return response.resume().statusCode;
  };
  const state = `/api/state?secret=${hash.slice(1)}`;
  expect(await statusOf(state)).toBe(200);
  expect(await statusOf('/api/state')).toBe(403);
  expect(await statusOf(state, { Origin: 'http://other.example' })).toBe(403);
  expect(await statusOf(state, { Host: `other.example:${port}` })).toBe(403);
  expect(await statusOf('/assets/..%2f..%2f..%2fpackage.json')).toBe(404);
});

test('the api refuses unknown requests, wrong shapes and an edit to an old revision', async () => {
  const { invoke } = await started();
  await invoke('create', { name: 'P' });
  const { output: { project: { revision } } } = await invoke('state', {});
  const edit = { revision, edits: [{ table: 'jobs', at: 0, remove: 0, rows: [['A']] }] };
  expect((await invoke('constructor', {})).ok).toBe(false);
  expect((await invoke('edit', { revision, edits: [{ table: 'answers' }] })).ok).toBe(false);
  expect((await invoke('edit', edit)).ok).toBe(true);
  expect(await invoke('edit', edit)).toMatchObject({ ok: false, message: expect.stringContaining('changed in another window') });
});

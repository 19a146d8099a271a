import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Store } from '../../db/store.ts';
import { sheetsOf, type Tables } from '../../model/testing/tables.ts';
import { createApi } from '../api/api.ts';
import { scratchFolder } from './scratch.ts';

/** The api with a new project of these tables open. `run` waits for a question's answer. */
export async function opened(tables: Tables) {
  const folder = scratchFolder();
  Store.create(join(folder, 'p.headroom'), sheetsOf(tables)).close();
  let onFinished;
  const invoke = createApi({
    projectsFolder: folder,
    settingsFolder: folder,
    emit: (event) => event.type === 'finished' && onFinished(event),
  });
  async function call(method, input = {}) {
    const reply = await invoke(method, input);
    if (!reply.ok) throw new Error(reply.message);
    return reply.output;
  }
  async function run(topic, options = {}) {
    const finished = new Promise((resolve) => (onFinished = resolve));
    await call('start', { topic, seconds: 20, ...options });
    return (await finished).news.answers[topic];
  }
  await call('open', { path: 'p.headroom' });
  onTestFinished(() => call('close'));
  return { call, run };
}

import type { ApiEvent } from '../../main/api/contract.ts';
import { inTurn, reload, showFailure, takeProject } from './actions.ts';
import { bridge } from './bridge.ts';
import { COMMANDS, openProject } from './commands.ts';
import { commitEditors } from './editors.ts';
import { current, update, updateProject } from './store.ts';

function handle(event: ApiEvent): void {
  switch (event.type) {
    case 'project':
      return takeProject(event.project, event.stamp);
    case 'news':
      return updateProject(event.news);
    case 'progress':
      return update({ progress: event.progress });
    case 'warning':
      return update({ toast: { message: event.message, failed: false, warns: true } });
    case 'open':
      return inTurn(() => openProject(event.path));
    case 'command':
      return COMMANDS[event.command]();
    case 'finished':
      if (event.news) updateProject(event.news);
      if (event.failure !== undefined) showFailure(`The search left no answer. ${event.failure}`);
      return update({ progress: null, unreplaced: event.unreplaced });
  }
}

export function connect(): void {
  bridge.subscribe(handle);
  // Edits that are still on their way to the file would go with the page.
  window.addEventListener('beforeunload', (event) => {
    commitEditors();
    if (current().unsaved > 0) event.preventDefault();
  });
  reload().catch((error: unknown) => {
    update({ project: null });
    showFailure(error);
  });
}

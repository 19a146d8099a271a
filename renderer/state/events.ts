import type { ApiEvent, OpenProject } from '../../main/api/contract.ts';
import { inTurn, reload, showFailure } from './actions.ts';
import { bridge } from './bridge.ts';
import { COMMANDS, openProject } from './commands.ts';
import { current, update, updateProject } from './store.ts';

function showProject(project: OpenProject | null): void {
  const another = project?.path !== current().project?.path;
  update({ project, ...(another && { screen: 'plan', dialog: undefined, target: undefined, progress: null }) });
}

function handle(event: ApiEvent): void {
  switch (event.type) {
    case 'project':
      return showProject(event.project);
    case 'news':
      return updateProject(event.news);
    case 'progress':
      return update({ progress: event.progress });
    case 'warning':
      return showFailure(event.message);
    case 'open':
      return inTurn(() => openProject(event.path));
    case 'command':
      return COMMANDS[event.command]();
    case 'finished':
      if (event.news) updateProject(event.news);
      if (event.failure !== undefined) showFailure(`The search left no answer. ${event.failure}`);
      return update({ progress: null });
  }
}

export function connect(): void {
  bridge.subscribe(handle);
  // Edits that are still on their way to the file would go with the page.
  window.addEventListener('beforeunload', (event) => current().unsaved > 0 && event.preventDefault());
  reload().catch((error: unknown) => {
    update({ project: null });
    showFailure(error);
  });
}

import type { Command } from 'commander';
import { exportProject, listBackups, restoreProject, writeTemplate } from './convert.ts';
import { addImportCommand } from './import-command.ts';
import type { OpenOptions } from './open.ts';
import { PROJECT_HELP, wholeNumber } from './options.ts';

export function addFileCommands(program: Command): void {
  program
    .command('open')
    .description('Show the screens.')
    .argument('[project]', PROJECT_HELP)
    .option('--web', 'use the browser, not the desktop window')
    .option('--no-browser', 'print the address without opening it')
    .action(async (project: string | undefined, options: OpenOptions) => (await import('./open.ts')).openScreens(project, options));
  addImportCommand(program);
  program
    .command('export')
    .description('Write a project’s tables.')
    .argument('<project>', PROJECT_HELP)
    .argument('<tables>', 'a folder, or a name that ends in .xlsx')
    .action((source: string, target: string) => exportProject(source, target));
  program
    .command('template')
    .description('Write an empty workbook to fill in.')
    .argument('<file.xlsx>', 'the workbook to make; one that exists is never replaced')
    .action((target: string) => writeTemplate(target));
  program
    .command('backups')
    .description('List the backups of a project file.')
    .argument('<file.headroom>', 'the project, even if it is damaged or gone')
    .action((project: string) => listBackups(project));
  program
    .command('restore')
    .description('Make a new project file from a backup.')
    .argument('<file.headroom>', 'the project, even if it is damaged or gone; it is left as it is')
    .argument('[new.headroom]', 'the file to make; by default, one beside the project')
    .option('--backup <n>', 'its number in the list of backups; by default, the newest that is sound', wholeNumber)
    .action((project: string, target: string | undefined, { backup }: { backup?: number }) => restoreProject(project, target, backup));
}

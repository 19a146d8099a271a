import { type Command, Option } from 'commander';
import { ENCODING_NAMES } from '../../model/import/encodings.ts';
import { exportProject, type ImportOptions, importProject, writeTemplate } from './convert.ts';
import type { OpenOptions } from './open.ts';
import { PROJECT_HELP, SET_OPTION } from './options.ts';

export function addFileCommands(program: Command): void {
  program.command('import').description('Make a project file from tables.').argument('<tables>', 'a folder of CSV files, or a workbook').argument('<file.headroom>')
    .option(...SET_OPTION).addOption(new Option('--encoding <name>', 'the code page of CSV files that are not Unicode').choices(ENCODING_NAMES))
    .action((source: string, target: string, options: ImportOptions) => importProject(source, target, options));
  program.command('export').description('Write a project’s tables.').argument('<file.headroom>').argument('<tables>', 'a folder, or a name that ends in .xlsx')
    .action((source: string, target: string) => exportProject(source, target));
  program.command('template').description('Write an empty workbook to fill in.').argument('<file.xlsx>').action((target: string) => writeTemplate(target));
  program.command('open').description('Show the screens.').argument('[project]', PROJECT_HELP)
    .option('--web', 'use the browser, not the desktop window').option('--no-browser', 'print the address without opening it')
    .action(async (project: string | undefined, options: OpenOptions) => (await import('./open.ts')).openScreens(project, options));
}

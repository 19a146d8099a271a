/** No command writes onto what it reads. Paths are found from the options' declarations, so a new command needs no entry here. */
import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join, parse, resolve } from 'node:path';
import type { Command } from 'commander';
import { quoted } from '../../model/cells/cell.ts';
import { refuse } from '../../model/faults.ts';
import { declaredTable } from '../../model/sheets.ts';
import { isSameFile, onDisk } from '../files/disk.ts';
import { TEXT_ENDINGS, WORKBOOK_ENDINGS } from '../files/grids.ts';

interface Output {
  readonly flag: string;
  readonly path: string;
}

const PATH_OPTION = /<(file|folder)[^>]*>/i;
const OUTPUT_OPTION = /-out$/;

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function isTableFile(path: string): boolean {
  const { name, ext } = parse(path);
  return declaredTable(name) !== undefined && [...TEXT_ENDINGS, ...WORKBOOK_ENDINGS].includes(ext.toLowerCase());
}

/** The file itself, or a folder and its tables. */
function filesOf(path: string): string[] {
  const tables = isFolder(path) ? onDisk(path, () => readdirSync(path)).filter(isTableFile) : [];
  return [path, ...tables.map((name) => join(path, name))];
}

function pathsOf(command: Command): { inputs: string[]; outputs: Output[] } {
  const given = command.options.flatMap((option) => {
    const values: unknown[] = PATH_OPTION.test(option.flags) ? [command.getOptionValue(option.attributeName())].flat() : [];
    return values.filter((path) => typeof path === 'string').map((path) => ({ flag: option.long ?? '', path }));
  });
  const outputs = given.filter(({ flag }) => OUTPUT_OPTION.test(flag));
  if (command.name() === 'export') return { inputs: [command.args[0]], outputs: [{ flag: 'export', path: command.args[1] }] };
  return { inputs: [...command.args, ...given.filter((option) => !outputs.includes(option)).map(({ path }) => path)], outputs };
}

export function spareInputs(command: Command): void {
  const { inputs, outputs } = pathsOf(command);
  for (const [at, { flag, path }] of outputs.entries()) {
    const written = filesOf(path);
    const read = inputs.flatMap(filesOf).find((input) => written.some((file) => isSameFile(input, file)));
    if (read !== undefined)
      refuse(flag, `This would replace ${quoted(read)}, which the command reads. Nothing was written.`, 'Choose another name.');
    if (isTableFile(path) && inputs.some((input) => isSameFile(input, dirname(path))))
      refuse(flag, `${quoted(path)} would become one of the project’s tables. Nothing was written.`, 'Choose another name or folder.');
    const twin = outputs.slice(0, at).find((other) => resolve(other.path) === resolve(path) || isSameFile(other.path, path));
    if (twin) refuse(flag, `${twin.flag} writes ${quoted(path)} too.`, 'Give each its own name.');
  }
}

/** The options that say how her own files are read, for every command that takes a folder or a workbook. */
import { type Command, Option } from 'commander';
import { type Encoding, ENCODING_NAMES } from '../../model/import/encodings.ts';
import { statedSpelling } from '../../model/import/reshape.ts';
import { mappingAt } from '../api/sources.ts';
import { readBytes } from '../files/disk.ts';
import type { ReadingOptions } from '../files/tables-in.ts';
import { withSettings } from './options.ts';

export interface ReadingFlags {
  readonly set?: readonly string[];
  readonly with?: readonly string[];
  readonly answer?: readonly string[];
  readonly mapping?: string;
  readonly encoding?: Encoding;
}

export const READING_FLAGS = ['--with', '--answer', '--mapping', '--encoding'];

const collect = (next: string, earlier: readonly string[] = []): string[] => [...earlier, next];

export function withReadingOptions(command: Command): Command {
  return command
    .option('--with <file>', 'a further CSV file or workbook to read, such as a list of postcodes; may be repeated', collect)
    .option('--answer <key=value>', 'answer a question about your files, or correct a guess; may be repeated', collect)
    .option('--mapping <file>', 'read your files as this project, or this saved mapping, read them before')
    .addOption(new Option('--encoding <name>', 'the code page of CSV files that are not Unicode').choices(ENCODING_NAMES));
}

export async function readingOf(flags: ReadingFlags): Promise<ReadingOptions> {
  return {
    encoding: flags.encoding,
    extra: flags.with?.map((path) => readBytes(path)),
    answers: flags.answer,
    mapping: flags.mapping === undefined ? undefined : await mappingAt(flags.mapping),
    settings: statedSpelling(withSettings({}, flags.set ?? []).settings),
  };
}

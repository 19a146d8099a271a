import { fstatSync, writeFileSync } from 'node:fs';

/** Prints an answer. On a nearly full disk Node's own stream reports a partial write as complete, so a file is written directly. */
export function print(text: string): void {
  const { stdout } = process;
  if (!fstatSync(stdout.fd).isFile()) return console.log(text);
  try {
    return writeFileSync(stdout.fd, `${text}\n`);
  } catch (error) {
    return void stdout.emit('error', error);
  }
}

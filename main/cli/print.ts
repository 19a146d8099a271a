import { fstatSync, writeFileSync } from 'node:fs';

/** Prints an answer. Node's own stream takes a part written to a nearly full disk for the whole, so a file is written directly. */
export function print(text: string): void {
  const { stdout } = process;
  if (!fstatSync(stdout.fd).isFile()) return console.log(text);
  try {
    return writeFileSync(stdout.fd, `${text}\n`);
  } catch (error) {
    return void stdout.emit('error', error);
  }
}

import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { GUIDES } from './help.ts';
import { createProgram } from './program.ts';

const NAMES = createProgram().commands.map((command) => command.name());

test('there is a guide for each command, and for no other', () => {
  expect(Object.keys(GUIDES).sort()).toEqual(NAMES.toSorted());
});

test.each(NAMES)('the help of %s explains all that it takes, names a page of the manual, and has examples that it accepts', (name) => {
  const commandIn = (program) => program.commands.find((command) => command.name() === name);
  const command = commandIn(createProgram());
  expect([...command.options, ...command.registeredArguments].filter(({ description }) => !description)).toEqual([]);
  let help = '';
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  expect(existsSync(/Manual:\n {2}(.*)/.exec(help)[1])).toBe(true);

  const examples = [...help.matchAll(/^ {2}headroom (.*)/gm)].map(([, line]) =>
    line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', '')),
  );
  let accepted = 0;
  for (const words of examples) {
    const program = createProgram();
    commandIn(program).action(() => void accepted++);
    program.parse(words, { from: 'user' });
  }
  expect(accepted).toBe(GUIDES[name].examples.length);
});

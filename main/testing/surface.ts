/** All that another program can ask for, a line each: commands with their arguments and flags, routes, and the library's exports. */
export function surfaceOf(program, routes: object, library: object): string[] {
  const commands = program.commands.flatMap((command) => {
    const name = command.name();
    return [
      ...command.registeredArguments.map((argument, at) => `${name} argument ${at + 1}${argument.required ? '' : ' optional'}`),
      ...command.options.flatMap((option) => [
        `${name} ${option.long}${option.required || option.optional ? ' VALUE' : ''}`,
        ...(option.argChoices ?? []).map((choice) => `${name} ${option.long} ${choice}`),
      ]),
    ];
  });
  return [...commands, ...Object.keys(routes).map((route) => `route ${route}`), ...Object.keys(library).map((name) => `library ${name}`)];
}

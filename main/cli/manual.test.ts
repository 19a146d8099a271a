/** The manual is true: its commands run, its links lead somewhere, and it names all that the command line takes. */
import { cpSync, existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { ROOT } from '../locations.ts';
import { headroom } from '../testing/command-line.ts';
import { scratchFolder } from '../testing/scratch.ts';

vi.setConfig({ testTimeout: 120_000 });

const PAGES = globSync(['README.md', 'examples/README.md', 'docs/**/*.md'], { cwd: ROOT }).sort();
const read = (page: string) => readFileSync(join(ROOT, page), 'utf8');
const matches = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);

const helps = new Map<string, string>();
function help(...command: string[]) {
  if (!helps.has(command.join())) helps.set(command.join(), headroom(ROOT, [...command, '--help']).stdout);
  return helps.get(command.join())!;
}

function commandsOn(page: string) {
  const lines = matches(read(page), /^```sh\n([^]*?)^```/gm).flatMap((block) => matches(block, /^(?:headroom|npm start --) ([^#\n]*)/gm));
  return lines.map((line) => line.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', '')));
}

test.each(PAGES.filter((page) => commandsOn(page).length > 0))('the commands of %s run in order', (page) => {
  const folder = scratchFolder();
  cpSync(join(ROOT, 'examples'), join(folder, 'examples'), { recursive: true });
  for (const words of commandsOn(page)) {
    const sooner = help(words[0]).includes('--iterations') && !words.includes('--iterations') ? ['--iterations', '1500'] : [];
    // The last limit counts, so a slow machine has all the time that the steps need.
    const { status, stderr } = headroom(folder, [...words, ...sooner, ...(sooner.length > 0 ? ['--time-limit', '20'] : [])]);
    expect(status, `${words.join(' ')}\n${stderr}`).toBe(0);
    const written = words.filter((_, at) => /^--(\w+-)?out$/.test(words[at - 1] ?? ''));
    expect(written.filter((file) => !existsSync(join(folder, file)))).toEqual([]);
  }
});

test('every link and picture leads somewhere, and every page and picture is linked', () => {
  const anchor = (heading: string) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-');
  const links = PAGES.flatMap((page) =>
    matches(read(page), /\]\((?!https?:)([^)\s]+)\)/g).map((link) => {
      const [path, part] = link.split('#');
      return { page, link, part, target: path === '' ? page : join(dirname(page), path) };
    }),
  );
  const leads = ({ target, part }) =>
    existsSync(join(ROOT, target)) &&
    (!part ||
      matches(read(target), /^#+ (.*)/gm)
        .map(anchor)
        .includes(part));
  expect(links.filter((link) => !leads(link)).map(({ page, link }) => `${page}: ${link}`)).toEqual([]);
  expect(globSync('docs/**/*.*', { cwd: ROOT }).filter((file) => !links.some(({ target }) => target === file))).toEqual([]);
});

test('every command is on the command line’s page, and every option is in the manual', () => {
  const commands = matches(help(), /^ {2}(?!headroom)([a-z]+) /gm).filter((name) => name !== 'help');
  expect(commands).toContain('plan');
  expect(commands.filter((name) => !read('docs/command-line.md').includes(`\`${name} `))).toEqual([]);
  const named = new Set(PAGES.flatMap((page) => matches(read(page), /(--[a-z-]+)/g)));
  const options = commands.flatMap((name) => matches(help(name), /^ {2}(?:-\w, )?(--[a-z-]+)/gm).map((option) => [name, option]));
  expect(options.filter(([, option]) => !named.has(option)).map((pair) => pair.join(' '))).toEqual([]);
});

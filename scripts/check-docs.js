// Checks README.md and docs/ against dist:
// - Relative links resolve, and commands use no single quotes.
// - Every `ts` block and examples/ type-check, and every block not fenced as `ts no-run` exits 0 by itself.
// - A block that begins with a name, as in `// rig.ts`, is a file that its page's other named blocks can import. Each
//   `npx rx-dmx run` of such a file must give no warning.
import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { promisify } from 'node:util';
import { from, lastValueFrom, mergeMap } from 'rxjs';
import ts from 'typescript';

const AT_A_TIME = 4;
const SECONDS_ALLOWED = 30;
const FENCED = /^ *```(.*)\n([^]*?)^ *```$/gm;
const FILE_NAME = /^\/\/ ([\w-]+\.ts)\n/;

const filesIn = (folder, ending) =>
  fs.readdirSync(folder, { recursive: true }).flatMap((name) => (name.endsWith(ending) ? join(folder, name) : []));
const read = (page) => fs.readFileSync(page, 'utf8').replaceAll('\r\n', '\n');
const lineAt = (text, index) => text.slice(0, index).split('\n').length;
const proseOf = (page) => read(page).replace(FENCED, (block) => block.replace(/.+/g, ''));

// The reference is generated, and its blocks are signatures and fragments.
const pages = ['README.md', ...filesIn('docs', '.md').filter((page) => !page.startsWith(join('docs', 'reference')))];
const project = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'rx-dmx-docs-')));
try {
  linkPackages();
  pages.forEach(checkLinks);
  pages.forEach(checkQuotes);
  const samples = pages.flatMap(extractSamples);
  compile(samples);
  const runnable = samples.filter(({ runs }) => runs);
  const shows = samples.flatMap(commandsThatPlay);
  await lastValueFrom(from([...runnable, ...shows]).pipe(mergeMap(run, AT_A_TIME)), { defaultValue: undefined });
  console.log(
    `${pages.length} pages, ${samples.length} samples type-checked, ${runnable.length} run, ${shows.length} played.`,
  );
} finally {
  fs.rmSync(project, { recursive: true, force: true });
}

function fail(file, line, message) {
  console.error(`${file}:${line}: ${message}`);
  process.exitCode = 1;
}

function linkPackages() {
  fs.mkdirSync(join(project, 'node_modules'));
  const link = (name, target) => fs.symlinkSync(resolve(target), join(project, 'node_modules', name), 'junction');
  link('rx-dmx', '.');
  link('rxjs', 'node_modules/rxjs');
  fs.writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
}

function checkLinks(page) {
  const prose = proseOf(page).replace(/`.*?`/g, '');
  for (const { 1: link, index } of prose.matchAll(/\]\((?![a-z]+:)([^)\s]+)/g)) {
    const [path, anchor] = decodeURI(link).split('#');
    const target = path ? join(dirname(page), path) : page;
    const resolves =
      fs.existsSync(target) && (!anchor || !target.endsWith('.md') || anchorsOf(target).includes(anchor));
    if (!resolves) fail(page, lineAt(prose, index), `The link ${link} leads nowhere.`);
  }
}

/** cmd.exe passes single quotes on as part of the word. An apostrophe in a comment or in double quotes does no harm. */
function checkQuotes(page) {
  const [text, prose] = [read(page), proseOf(page)];
  const blocks = [...text.matchAll(FENCED)].filter(([, fence]) => /^(sh|bash|shell|console)\b/.test(fence));
  const inBlocks = blocks.flatMap(({ 2: code, index }) =>
    code.split('\n').map((command, i) => ({ command, line: lineAt(text, index) + 1 + i })),
  );
  const inline = [...prose.matchAll(/`([^`]+)`/g)]
    .filter(([, code]) => /^((npx )?rx-dmx\s|--?[a-z])/.test(code))
    .map(({ 1: command, index }) => ({ command, line: lineAt(prose, index) }));
  for (const { command, line } of [...inBlocks, ...inline]) {
    const bare = command.replace(/"[^"]*"/g, '').replace(/(^|\s)#.*/, '');
    if (bare.includes("'")) fail(page, line, `Use double quotes, which cmd.exe takes too: ${command}`);
  }
}

function anchorsOf(page) {
  const headings =
    proseOf(page)
      .toLowerCase()
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-'));
}

/**
 * Writes each sample, padded so that its lines have the numbers that they have in the page. The named files of a page
 * share a folder, and any other sample has a folder of its own.
 */
function extractSamples(page) {
  const text = read(page);
  const blocks = [...text.matchAll(FENCED)].filter(([, fence]) => /^(ts|typescript)\b/.test(fence));
  const newFolder = () => fs.mkdtempSync(join(project, 'sample-'));
  const shared = newFolder();
  return blocks.map(({ 1: fence, 2: code, index }) => {
    const line = lineAt(text, index);
    const name = FILE_NAME.exec(code)?.[1];
    const folder = name ? shared : newFolder();
    const file = join(folder, name ?? 'sample.mts');
    fs.writeFileSync(file, '\n'.repeat(line) + code);
    const args = ['--enable-source-maps', file.replace(/ts$/, 'js')];
    return { page, line, name, folder, file, args, runs: !fence.includes('no-run') };
  });
}

/** Of a command's flags only `--from` is kept, so that nothing reaches a network, a port or a speaker. */
function commandsThatPlay(sample) {
  const commands = [...read(sample.page).matchAll(/^npx rx-dmx run (\S+)(?:.* (--from \w+))?/gm)];
  return commands
    .filter(([, name]) => name === sample.name)
    .map(([, name, start]) => {
      const flags = [...(start?.split(' ') ?? []), '--duration', '1', '-o', 'null'];
      return { ...sample, args: [resolve('dist/cli/main.js'), 'run', name, ...flags], warning: /^rx-dmx: /m };
    });
}

function compile(samples) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
  const forSamples = { ...options, rootDir: undefined, outDir: undefined, declaration: false, inlineSourceMap: true };
  const program = ts.createProgram([...samples.map(({ file }) => file), ...filesIn('examples', '.ts')], forSamples);
  for (const { file, start, messageText } of ts.getPreEmitDiagnostics(program)) {
    const path = resolve(file?.fileName ?? 'tsconfig.json');
    const page = samples.find((sample) => sample.file === path)?.page ?? relative('.', path);
    fail(page, file ? lineAt(file.text, start) : 1, ts.flattenDiagnosticMessageText(messageText, '\n'));
  }
  for (const { file } of samples) program.emit(program.getSourceFile(file));
}

async function run({ page, line, folder, file, args, warning }) {
  const options = { cwd: folder, timeout: SECONDS_ALLOWED * 1000, killSignal: 'SIGKILL', maxBuffer: 2 ** 26 };
  const running = promisify(execFile)(process.execPath, args, options);
  running.child.stdin.end();
  const report = (what, stderr) => fail(page, line, `The sample ${what}.\n${stderr.replaceAll(file, page)}`);
  try {
    const { stderr } = await running;
    if (warning?.test(stderr)) report('gave a warning', stderr);
  } catch ({ killed, code, signal, stderr }) {
    report(killed ? `did not end within ${SECONDS_ALLOWED} s` : `exited with ${code ?? signal}`, stderr);
  }
}

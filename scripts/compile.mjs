// Compiles the sources that changed into dist/. Types are not checked here: that is `npm run typecheck`.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { sharedShapes } from './shared-shapes.mjs';
import { root, unlessUpToDate } from './steps.mjs';

const read = (file) => JSON.parse(readFileSync(join(root, file), 'utf8'));
const { include, exclude = [], compilerOptions } = read('tsconfig.json');
const programs = Object.values(read('package.json').bin).map((path) => join(root, path));
const dist = join(root, 'dist');

const filesIn = (base, ending) =>
  include
    .filter((folder) => existsSync(join(base, folder)))
    .flatMap((folder) => readdirSync(join(base, folder), { recursive: true }).map((path) => join(folder, path)))
    .filter((path) => path.endsWith(ending) && !path.endsWith('.d.ts'))
    .filter((path) => !exclude.some((folder) => path.startsWith(`${folder}/`)));

async function compile(source, output) {
  const { default: ts } = await import('typescript');
  // Read before the text, so that a change made meanwhile is seen by the next build.
  const { mtime } = statSync(source);
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, root);
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(readFileSync(source, 'utf8'), {
    fileName: source,
    compilerOptions: options,
    reportDiagnostics: true,
    transformers: { after: [sharedShapes(ts)] },
  });
  if (diagnostics.length > 0) {
    const host = { getCanonicalFileName: String, getCurrentDirectory: () => root, getNewLine: () => '\n' };
    console.error(ts.formatDiagnostics(diagnostics, host));
    return false;
  }
  mkdirSync(dirname(output), { recursive: true });
  const map = { ...JSON.parse(sourceMapText), sources: [relative(dirname(output), source)] };
  writeFileSync(`${output}.map`, JSON.stringify(map));
  // Renamed into place, so that a program which starts during a build never reads half a file.
  const draft = join(dirname(output), `.${basename(output)}.${process.pid}`);
  writeFileSync(draft, outputText, { mode: programs.includes(output) ? 0o755 : 0o644 });
  utimesSync(draft, mtime, mtime);
  renameSync(draft, output);
  return true;
}

const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

async function compileAll(isNeeded) {
  let failed = false;
  for (const path of filesIn(root, '.ts')) {
    const [source, output] = [join(root, path), join(dist, path.replace(/\.ts$/, '.js'))];
    if (isNeeded(source, output) && !(await compile(source, output))) failed = true;
  }
  if (failed) process.exit(1);
}

const settings = [
  'tsconfig.json',
  'scripts/compile.mjs',
  'scripts/shared-shapes.mjs',
  'node_modules/typescript/package.json',
];
await unlessUpToDate('dist/.compiled', settings, () => compileAll(() => true));
await compileAll((source, output) => Math.abs(modified(source) - modified(output)) > 1);

for (const path of filesIn(dist, '.js')) {
  if (existsSync(join(root, path.replace(/\.js$/, '.ts')))) continue;
  for (const file of [path, `${path}.map`]) rmSync(join(dist, file), { force: true });
}

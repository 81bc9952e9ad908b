// Checks that the linter, the type checker and the build enforce what docs/architecture.md says.
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../support/run';
import { file, link, plant, tree } from '../support/tree';

const MODULES = `${process.cwd()}/node_modules`;
const runTool = (cwd, tool, ...args) =>
  run(process.execPath, [`${MODULES}/${tool}`, ...args], { cwd });

function copyOf(...names) {
  const root = tree({ node_modules: link(MODULES) });
  for (const name of names) cpSync(name, `${root}/${name}`, { recursive: true });
  return root;
}

/** Each row has a folder, an import that the folder may use, and imports that it may not use. */
const LAYERS = [
  ['new', '../core/bytes', 'node:fs fs commander ../cli/run ../host/files ../index'],
  ['extras/new', '../quote', 'node:fs ../../cli/run ../explain/explain'],
  ['core', './unique', 'node:fs ../extras/quote ../host/files'],
  ['core/resolver', '../bytes', '../lookup/lookup ../../extras/quote'],
  ['core/lookup', '../resolver/scan', '../../extras/explain/explain'],
  ['extras/file-queries', '../../core/bytes', '../version-managers/list'],
  ['extras/version-managers', '../file-queries/x', '../explain/explain node:fs'],
  ['extras/shell-function', '../quote', '../installer/install-plan ../../host/files'],
  ['extras/installer', '../shell-function/init', '../explain/explain ../../host/files'],
  ['extras/explain/common', '../../file-queries/x', '../entries/audit ../explain'],
  ['extras/explain/fixes', '../common/finding', '../missing/causes ../../../cli/run'],
  ['extras/explain/entries', '../common/finding', '../missing/causes'],
  ['extras/explain/missing', '../entries/audit', '../start/follow ../fixes/offer'],
  ['extras/explain/start', '../missing/causes', '../mismatch/caveats ../fixes/offer'],
  ['extras/explain/start/script', '../launchers/list', '../follow ../../explain'],
  ['host', 'node:fs', '../cli/run ../library/cache'],
  ['library', '../host/files', '../cli/run ../host/stdio node:fs'],
  ['cli', '../host/stdio', 'node:fs ../library/cache'],
  ['cli/output', '../../core/bytes', '../run ../args/parse'],
];

test('the linter allows only the imports of each layer, also in a new folder', () => {
  const probes = LAYERS.flatMap(([folder, allowed, denied]) =>
    [allowed, ...denied.split(' ')].map((target, i) => ({
      path: `src/${folder}/probe${i}.ts`,
      target,
      isDenied: i > 0,
    })),
  );
  const root = plant(
    copyOf('biome.json'),
    Object.fromEntries(probes.map(({ path, target }) => [path, file(`import '${target}';\n`)])),
  );
  const flags = ['--vcs-enabled=false', '--reporter=github', '--max-diagnostics=none'];
  const { stdout } = runTool(root, '@biomejs/biome/bin/biome', 'lint', ...flags, 'src');
  const isRejected = ({ path }) => new RegExp(`noRestrictedImports,file=\\S*${path}`).test(stdout);
  expect(probes.filter((probe) => isRejected(probe) !== probe.isDenied)).toEqual([]);
});

test('the type checker rejects an option whose field has another name', () => {
  const root = copyOf('src', 'tsconfig.json', 'package.json');
  const insert = (path, marker, text) =>
    writeFileSync(path, readFileSync(path, 'utf8').replace(marker, `${text}\n$&`));
  insert(
    `${root}/src/cli/args/request.ts`,
    'names:',
    'skipModules?: boolean; skipTests?: boolean;',
  );
  const rows = "{ long: 'skip-module', help: '' },\n{ long: 'skip-tests', help: '' },";
  insert(`${root}/src/cli/args/option-table.ts`, "{ long: 'silent'", rows);
  const errors = runTool(root, 'typescript/bin/tsc').stdout.match(/error .*/g);
  expect(errors).toEqual([expect.stringContaining('"skip-module"')]);
});

test('loading the configuration of the build deletes nothing', () => {
  const root = plant(copyOf('tsup.config.ts'), { 'dist/kept': file() });
  const code = `const { code } = require('esbuild').transformSync(fs.readFileSync('tsup.config.ts', 'utf8'), { loader: 'ts', format: 'cjs' });
    fs.writeFileSync('config.cjs', code); console.log(require('./config.cjs').default.length)`;
  expect(run(process.execPath, ['-e', code], { cwd: root }).stdout).toBe('4\n');
  expect(existsSync(`${root}/dist/kept`)).toBe(true);
});

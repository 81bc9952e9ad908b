import { readFileSync, writeFileSync } from 'node:fs';
import { defineConfig, type Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** Modules that the command loads with `import()`. Each becomes one self-contained file. */
const ON_DEMAND = [
  'parse',
  'patterns',
  'load-definitions',
  'init',
  'explanation',
  'json',
  'colors',
];
const BUNDLED_PACKAGES = ['commander', 'picocolors'];

/** tsup's own splitting would spread a plain lookup over several shared files. */
const onDemandFiles: Plugin = {
  name: 'on-demand-files',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path: `${path}.js`, external: true } : undefined,
    );
  },
};

/** Loading child_process, which commander uses for subcommands only, costs a tenth of a run. */
const leanCommander: Plugin = {
  name: 'lean-commander',
  setup(build) {
    build.onLoad({ filter: /commander.lib.command\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replace("require('node:child_process')", 'undefined')
        .replace("require('node:process')", 'globalThis.process'),
    }));
  },
};

async function writeBundledLicences(): Promise<void> {
  const notices = BUNDLED_PACKAGES.map(
    (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
  );
  writeFileSync('dist/cli/BUNDLED-LICENSES', notices.join('\n\n'));
}

const common: Options = { format: 'cjs', target: 'node20', removeNodeProtocol: false };

const command: Options = {
  ...common,
  entry: ['main', ...ON_DEMAND].map((name) => `src/cli/${name}.ts`),
  outDir: 'dist/cli',
  clean: true,
  // Node scans every byte that it loads, and half of commander is comments.
  minifyWhitespace: true,
  minifySyntax: true,
  loader: { '.sh': 'text', '.bash': 'text', '.zsh': 'text', '.fish': 'text' },
  esbuildPlugins: [onDemandFiles, leanCommander],
  // An ES module entry starts a fifth slower, and so does a real import().
  esbuildOptions(options) {
    options.supported = { 'dynamic-import': false };
  },
  onSuccess: writeBundledLicences,
};

const library: Options = {
  ...common,
  entry: ['src/index.ts'],
  dts: true,
  cjsInterop: true,
  // Node finds the names that `import { … }` may use by scanning for this.
  footer: { js: '0 && (module.exports = { sync, createResolver });' },
};

export default defineConfig([command, library]);

import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { defineConfig, type Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

/** Modules that the command loads with `import()`. Each becomes one self-contained file. */
const ON_DEMAND = ['src/cli/parse.ts', 'src/cli/stdin-definitions.ts'];
const BUNDLED_PACKAGES = ['commander'];

/** tsup's own splitting would spread a plain lookup over several shared files. */
const onDemandFiles: Plugin = {
  name: 'on-demand-files',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, path }) =>
      kind === 'dynamic-import' ? { path: `./${basename(path)}.js`, external: true } : undefined,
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
  writeFileSync('dist/BUNDLED-LICENSES', notices.join('\n\n'));
}

export default defineConfig({
  entry: {
    cli: 'src/cli/main.ts',
    ...Object.fromEntries(ON_DEMAND.map((file) => [basename(file, '.ts'), file])),
  },
  // An ES module entry starts a fifth slower, and so does a real import().
  format: 'cjs',
  target: 'node20',
  clean: true,
  // Node scans every byte that it loads, and half of commander is comments.
  minifyWhitespace: true,
  removeNodeProtocol: false,
  esbuildPlugins: [onDemandFiles, leanCommander],
  esbuildOptions(options) {
    options.supported = { 'dynamic-import': false };
  },
  onSuccess: writeBundledLicences,
});

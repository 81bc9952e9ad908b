import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { defineConfig, type Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

const PARSER = 'src/cli/args/parse.ts';
/** Modules that the command loads with `import()`. Each becomes one self-contained file. */
const ON_DEMAND = [
  PARSER,
  'src/cli/original-path/restore.ts',
  'src/cli/general.ts',
  'src/cli/input.ts',
  'src/cli/output/ansi.ts',
  'src/cli/output/function-summary.ts',
  'src/cli/output/json.ts',
  'src/cli/output/explanation.ts',
  'src/cli/setup.ts',
  'src/explain/explain.ts',
  'src/lookup/glob.ts',
  'src/resolver/callers.ts',
  'src/resolver/listings.ts',
];
const BUNDLED_PACKAGES = ['commander', 'core-js', 'picocolors', 'smol-toml'];

/** What commander gets for two modules that would cost a tenth of a run to load. */
const COMMANDER_STAND_INS: Record<string, string> = {
  // It starts processes for subcommands only.
  'node:child_process': 'module.exports = {};',
  'node:process': 'module.exports = globalThis.process;',
};

const nameOf = (path: string): string => basename(path, '.ts');
const entries = (paths: string[]): Record<string, string> =>
  Object.fromEntries(paths.map((path) => [nameOf(path), path]));

/** tsup's own splitting would spread a plain lookup over several shared files. */
const onDemandFiles: Plugin = {
  name: 'on-demand-files',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, path }) => {
      if (kind !== 'dynamic-import') return undefined;
      if (!ON_DEMAND.map(nameOf).includes(nameOf(path))) throw new Error('add it to ON_DEMAND');
      return { path: `./${nameOf(path)}.js`, external: true };
    });
  },
};

/** A plain `require` of a sibling, which bundlers can follow. */
const resolverOnDemand: Plugin = {
  name: 'resolver-on-demand',
  setup(build) {
    build.onResolve({ filter: /\/create-resolver$/ }, () => ({
      path: './create-resolver.js',
      external: true,
    }));
  },
};

/** Only a project with a mise.toml needs the parser, which is a sixth of explaining's bytes. */
const tomlOnDemand: Plugin = {
  name: 'toml-on-demand',
  setup(build) {
    build.onResolve({ filter: /^smol-toml$/ }, ({ path }) => ({ path, namespace: 'on-demand' }));
    build.onResolve({ filter: /^/, namespace: 'on-demand' }, ({ path }) => ({
      path,
      external: true,
    }));
    build.onLoad({ filter: /^/, namespace: 'on-demand' }, () => ({
      contents: "export const parse = (text) => require('./toml.js').parse(text);",
    }));
  },
};

const leanCommander: Plugin = {
  name: 'lean-commander',
  setup(build) {
    const unused = new Set(Object.keys(COMMANDER_STAND_INS));
    build.onResolve({ filter: /^node:/ }, ({ path, importer }) => {
      const isFromCommander = /node_modules.commander/.test(importer);
      if (!isFromCommander || !(path in COMMANDER_STAND_INS)) return undefined;
      unused.delete(path);
      return { path, namespace: 'stand-in' };
    });
    build.onLoad({ filter: /^/, namespace: 'stand-in' }, ({ path }) => ({
      contents: COMMANDER_STAND_INS[path],
    }));
    build.onEnd(() => ({
      errors: [...unused].map((name) => ({ text: `commander no longer imports ${name}` })),
    }));
  },
};

async function writeBundledLicences(): Promise<void> {
  const notices = BUNDLED_PACKAGES.map(
    (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
  );
  writeFileSync('dist/cli/BUNDLED-LICENSES', notices.join('\n\n'));
}

const common: Options = {
  format: 'cjs',
  target: 'node18',
  removeNodeProtocol: false,
  // Node scans every byte that it loads.
  minify: true,
};

const command: Options = {
  ...common,
  entry: {
    ...entries(['src/cli/main.ts', ...ON_DEMAND.filter((path) => path !== PARSER)]),
    toml: 'node_modules/smol-toml/dist/parse.js',
  },
  outDir: 'dist/cli',
  loader: { '.sh': 'text', '.bash': 'text', '.zsh': 'text', '.fish': 'text' },
  esbuildPlugins: [onDemandFiles, tomlOnDemand],
  // An ES module entry starts a fifth slower, and so does a real import().
  esbuildOptions(options) {
    options.supported = { 'dynamic-import': false };
  },
};

const parser: Options = {
  ...command,
  entry: entries([PARSER]),
  // Full minifying wraps each of commander's modules in an arrow function, which V8 parses twice.
  minify: false,
  minifyWhitespace: true,
  minifySyntax: true,
  esbuildPlugins: [leanCommander],
  onSuccess: writeBundledLicences,
};

const commandForOldNode: Options = {
  ...command,
  entry: entries(['src/cli/old-node.ts']),
  target: 'node12',
  removeNodeProtocol: true,
  esbuildPlugins: [],
};

const library: Options = {
  ...common,
  target: 'node16',
  entry: { index: 'src/index.ts', 'create-resolver': 'src/library/create-resolver.ts' },
  dts: { entry: 'src/index.ts' },
  esbuildPlugins: [resolverOnDemand],
  cjsInterop: true,
  // Node finds the names that `import { … }` may use by scanning for this.
  footer: { js: '0 && (module.exports = { sync, createResolver });' },
};

// Once, because the builds run side by side.
rmSync('dist', { recursive: true, force: true });

export default defineConfig([command, parser, commandForOldNode, library]);

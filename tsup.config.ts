// Builds the CLI into dist/cli and the library into dist. To keep startup fast, the CLI is split
// into self-contained CommonJS files, and a call loads only the files that it needs.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { defineConfig, type Options } from 'tsup';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

const PARSER = 'src/cli/args/parse.ts';
/** The modules that the CLI loads with `import()`. Each module becomes one self-contained file. */
const ON_DEMAND = [
  PARSER,
  'src/cli/original-path/restore.ts',
  'src/cli/full-cli.ts',
  'src/cli/explaining-cli.ts',
  'src/cli/shell-input.ts',
  'src/cli/output/ansi.ts',
  'src/cli/output/function-summary.ts',
  'src/cli/output/json.ts',
  'src/cli/setup.ts',
  'src/core/lookup/glob.ts',
  'src/core/resolver/callers.ts',
  'src/core/resolver/listings.ts',
];
/** These modules are loaded with `import()` too, but src/cli/explaining-cli.ts exports them. */
const IN_EXPLAINING_CLI = ['asking-shell', 'explain', 'explanation', 'hint'];
const BUNDLED_PACKAGES = ['commander', 'core-js', 'picocolors', 'smol-toml'];

/** Replacements for two Node modules that commander imports and that make a run a tenth slower. */
const COMMANDER_STAND_INS: Record<string, string> = {
  // commander starts child processes only for subcommands, and which-ts has no subcommands.
  'node:child_process': 'module.exports = {};',
  'node:process': 'module.exports = globalThis.process;',
};

function getBundleName(path: string): string {
  return basename(path, '.ts');
}

function createEntries(paths: string[]): Record<string, string> {
  return Object.fromEntries(paths.map((path) => [getBundleName(path), path]));
}

/**
 * Points each `import()` at the separately built file in dist/cli. tsup's own code splitting is not
 * used, because it would make even the simplest call load several shared chunks.
 */
const onDemandFiles: Plugin = {
  name: 'on-demand-files',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ kind, path }) => {
      if (kind !== 'dynamic-import') return undefined;
      const moduleName = getBundleName(path);
      const name = IN_EXPLAINING_CLI.includes(moduleName) ? 'explaining-cli' : moduleName;
      if (!ON_DEMAND.map(getBundleName).includes(name)) {
        throw new Error(
          `${path} is loaded with import(), so add it to ON_DEMAND in tsup.config.ts`,
        );
      }
      return { path: `./${name}.js`, external: true };
    });
  },
};

/**
 * Keeps `createResolver` out of the library's main file. The main file loads it with a literal
 * `require('./create-resolver.js')`, which a user's bundler can follow.
 */
const resolverOnDemand: Plugin = {
  name: 'resolver-on-demand',
  setup(build) {
    build.onResolve({ filter: /\/create-resolver$/ }, () => ({
      path: './create-resolver.js',
      external: true,
    }));
  },
};

/**
 * Loads the TOML parser on first use. Only a project with a mise.toml needs the parser, and it
 * would make up a sixth of the code that --explain loads.
 */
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

/** Replaces two Node modules in commander. The build fails if commander stops importing them. */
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
      errors: [...unused].map((name) => ({
        text: `commander does not import ${name}, so remove it from COMMANDER_STAND_INS`,
      })),
    }));
  },
};

async function writeBundledLicences(): Promise<void> {
  const notices = BUNDLED_PACKAGES.map(
    (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
  );
  writeFileSync('dist/cli/BUNDLED-LICENSES', notices.join('\n\n'));
}

let isDistDeleted = false;

/** The builds run in parallel, so the first one deletes dist/. tsup's `clean` would do so in each. */
function deleteDistOnce(): void {
  if (!isDistDeleted) rmSync('dist', { recursive: true, force: true });
  isDistDeleted = true;
}

const common: Options = {
  plugins: [{ name: 'delete-dist', buildStart: deleteDistOnce }],
  format: 'cjs',
  target: 'node18',
  removeNodeProtocol: false,
  // Smaller files start faster, because Node has to scan every byte that it loads.
  minify: true,
};

const cli: Options = {
  ...common,
  entry: {
    ...createEntries(['src/cli/main.ts', ...ON_DEMAND.filter((path) => path !== PARSER)]),
    toml: 'node_modules/smol-toml/dist/parse.js',
  },
  outDir: 'dist/cli',
  loader: { '.sh': 'text', '.bash': 'text', '.zsh': 'text', '.fish': 'text', '.ps1': 'text' },
  esbuildPlugins: [onDemandFiles, tomlOnDemand],
  // Compile import() to require(). A native import() makes startup a fifth slower, and so does an
  // entry point that is an ES module.
  esbuildOptions(options) {
    options.supported = { 'dynamic-import': false };
  },
};

const parser: Options = {
  ...cli,
  entry: createEntries([PARSER]),
  // Full minifying wraps each of commander's modules in an arrow function, which V8 parses twice.
  minify: false,
  minifyWhitespace: true,
  minifySyntax: true,
  esbuildPlugins: [leanCommander],
  onSuccess: writeBundledLicences,
};

const cliForOldNode: Options = {
  ...cli,
  entry: createEntries(['src/cli/old-node.ts']),
  target: 'node12',
  removeNodeProtocol: true,
  esbuildPlugins: [],
};

/**
 * The library gets no polyfills, because it must not change its user's globals. The source may
 * therefore use only the ES2022 methods that Node 16.9 has.
 */
const library: Options = {
  ...common,
  target: 'node16',
  entry: { index: 'src/index.ts', 'create-resolver': 'src/library/create-resolver.ts' },
  dts: { entry: 'src/index.ts' },
  esbuildPlugins: [resolverOnDemand],
  cjsInterop: true,
  // This line never runs. Node scans a CommonJS file for such an assignment to find the names that
  // an ES module may import, as in `import { sync } from 'which-ts'`.
  footer: { js: '0 && (module.exports = { sync, createResolver });' },
};

export default defineConfig([cli, parser, cliForOldNode, library]);

// Runs code in real shells, with the shell function loaded.
import { cpSync } from 'node:fs';
import { fishQuote, shQuote } from '../../src/extras/quote';
import { BIN, bare, PACKAGE, run } from './run';
import { scratch, script, tree } from './tree';

export const SH_FAMILY = ['bash', 'zsh', 'ksh', 'mksh', 'dash', 'busybox', 'yash'];

export const targetOf = (name) => (/^(mksh|dash|busybox|yash)$/.test(name) ? 'sh' : name);
export const quoteFor = (name) => (name === 'fish' ? fishQuote : shQuote);

/** Saves what `--init` prints as a file named `which`, and returns its path. */
export function saveInit(target, { node = process.execPath, bin = BIN } = {}) {
  return `${tree({ which: script(run(node, [bin, '--init', target]).stdout) })}/which`;
}

const saved = new Map();

/** Returns the command that loads the shell function into the given shell. */
export function loader(name, installation = undefined) {
  if (!saved.has(name)) saved.set(name, saveInit(targetOf(name)));
  const path = installation ? saveInit(targetOf(name), installation) : saved.get(name);
  return `${/fish|tcsh/.test(name) ? 'source' : '.'} ${path}`;
}

/** Runs code from a file, line by line as a user would type it, with the shell function loaded. */
export function withFunction(
  name,
  code,
  { before = '', installation, prefix = [], ...options } = {},
) {
  const text = `${before}\n${loader(name, installation)}\n${code}\n`;
  const [program, ...flags] = [...prefix, ...bare(name)];
  return run(program, [...flags, `${tree({ code: script(text) })}/code`], {
    ...options,
    env: { PATH: '/usr/bin:/bin', LANG: 'C.UTF-8', HOME: scratch, ...options.env },
  });
}

/** Copies Node and the package into a directory whose name needs every kind of quoting. */
export function awkwardInstallation() {
  const root = `${tree()}/it's "a" $(dir) \\ * ! @NODE@ $&`;
  cpSync(PACKAGE, root, { recursive: true });
  cpSync(process.execPath, `${root}/node`);
  return { root, node: `${root}/node`, bin: `${root}/bin/which` };
}

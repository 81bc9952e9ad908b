// Runs Windows Node and batch files under Wine.
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { expect } from 'vitest';
import { BIN, run } from './run';
import { locate } from './tools';
import { scratch, tree } from './tree';

export const WINE_ENV = {
  PATH: '/usr/bin:/bin',
  LANG: 'C.UTF-8',
  HOME: scratch,
  WINEPREFIX: `${scratch}/wine`,
  WINEDEBUG: '-all',
  WINEDLLOVERRIDES: 'mscoree,mshtml=',
};

export const toWindows = (path) => `Z:${path.replaceAll('/', '\\')}`;

export const NODE_FILE = `${scratch}/node.exe`;
export const NODE = toWindows(NODE_FILE);
export const WHICH = `${NODE} ${toWindows(BIN)}`;

function wine(args, cwd, output) {
  run(locate('wine'), args, { cwd, env: WINE_ENV, stdio: ['ignore', output, output] });
}

/** Sets up Wine once per run. The first test file does the work, and the others wait on a lock. */
export function startWine() {
  // The server must persist. Otherwise it shuts down when idle, just as another test may need it.
  const server = 'mkdir -p "$WINEPREFIX" && wineserver -p';
  const once = `[ -e "$1" ] || { ${server} && wineboot -i && wine winecfg -v win10 && cp "$0" "$1"; }`;
  const args = ['-o', `${scratch}/wine.lock`, 'sh', '-c', once, locate('Windows Node'), NODE_FILE];
  expect(run(locate('flock'), args, { env: WINE_ENV, stdio: 'ignore' }).status).toBe(0);
}

/** Runs commands in Wine's cmd. Output goes to a file, as Windows Node cannot use a Unix pipe. */
export function batch(cwd, ...commands) {
  const directory = tree();
  writeFileSync(`${directory}/run.bat`, ['@echo off', ...commands, ''].join('\r\n'));
  const output = openSync(`${directory}/output`, 'w');
  wine(['cmd', '/c', toWindows(`${directory}/run.bat`)], cwd, output);
  closeSync(output);
  return readFileSync(`${directory}/output`, 'utf8').replaceAll('\r', '');
}

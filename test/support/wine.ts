import { closeSync, copyFileSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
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

function wine(args, cwd = scratch, output = 'ignore') {
  run(locate('wine'), args, { cwd, env: WINE_ENV, stdio: ['ignore', output, output] });
}

export function startWine() {
  copyFileSync(locate('Windows Node'), NODE_FILE);
  wine(['wineboot', '-i']);
  wine(['winecfg', '-v', 'win10']);
  const wineserver = `${dirname(locate('wine'))}/wineserver`;
  return () => void run(wineserver, ['-k'], { env: WINE_ENV });
}

/** Runs lines in Wine's cmd. The output goes through a file: Node cannot use a Unix pipe there. */
export function batch(cwd, ...commands) {
  const directory = tree();
  writeFileSync(`${directory}/run.bat`, ['@echo off', ...commands, ''].join('\r\n'));
  const output = openSync(`${directory}/output`, 'w');
  wine(['cmd', '/c', toWindows(`${directory}/run.bat`)], cwd, output);
  closeSync(output);
  return readFileSync(`${directory}/output`, 'utf8').replaceAll('\r', '');
}

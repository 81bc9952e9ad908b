// The scripts that npm and pnpm write in place of a link: `tsc.cmd`, `tsc.ps1` and `tsc`.
import type { Search } from '../../resolver/search';

/** How those of each release begin. A script written by hand may have other ways to go on. */
const SIGNATURE =
  /^(@ECHO off\r\n(GOTO start\r\n:find_dp0|SETLOCAL\r\nCALL :find_dp0)|@SETLOCAL\r\n@|@IF EXIST "%~dp0\\node\.exe" \(|#!.*\r?\n\$?basedir=(\$\(dirname|Split-Path))/;
/** The word before the arguments, on each line that hands them on. */
const CALL = /("[^"\n]*")? *(?:%\*|\$args|"\$@")\r?$/gm;
const BESIDE_SHIM = /^"(?:%~?dp0%?\\|\$basedir\/)([ -~]+)"$/;

/** The file that such a script runs. Undefined for any other file. */
export function findNpmShimTarget(path: string, search: Search): string | undefined {
  const text = search.system.files.read(path, 2 ** 12).toString();
  const calls = SIGNATURE.test(text) ? Array.from(text.matchAll(CALL), ([, word]) => word) : [];
  const [, target] = BESIDE_SHIM.exec(calls[0] ?? '') ?? [];
  // Named anywhere else, as in `IF EXIST`, the target may be only one of its ways.
  const isOnlyWay =
    new Set(calls).size === 1 && text.split(`${calls[0]}`).length === calls.length + 1;
  const isPlain = target && isOnlyWay && !/[%$`!]/.test(target);
  return isPlain ? search.platform.paths.join(path, '..', target) : undefined;
}

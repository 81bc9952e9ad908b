// Provides the files that Node's Windows installer copies from npm, such as `npm.cmd`.
import { readdirSync, readFileSync } from 'node:fs';
import { locate } from './tools';

/** Maps the name of each launcher and script in npm's `bin` directory to the file's content. */
export function readNpmLaunchers(release) {
  const bin = locate(release);
  const names = readdirSync(bin).filter((name) => /^np[mx]/.test(name));
  return Object.fromEntries(names.map((name) => [name, readFileSync(`${bin}/${name}`)]));
}

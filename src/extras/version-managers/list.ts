// The version managers that which-ts knows. manager.ts describes the fields of a manager.
import { asdf } from './asdf';
import { conda } from './conda';
import { fnm } from './fnm';
import type { Manager } from './manager';
import { mise } from './mise';
import { nvmFamily } from './nvm';
import { opam } from './opam';
import { proto } from './proto';
import { rbenvFamily } from './rbenv-family';
import { rustup } from './rustup';
import { rvm } from './rvm';
import { scoop } from './scoop';
import { sdkman } from './sdkman';
import { volta } from './volta';

/**
 * All supported version managers. If several of them have installed a command that is not on PATH,
 * which-ts reports them in this order.
 */
export const MANAGERS: Manager[] = [
  ...nvmFamily,
  fnm,
  ...rbenvFamily,
  asdf,
  mise,
  volta,
  proto,
  rustup,
  scoop,
  sdkman,
  rvm,
  opam,
  conda,
];

/**
 * Lists patterns for the directories that hold each version's commands, such as `$NVM_HOME/v*`.
 * `which-ts --init` prints a shell function that needs Node. If that Node is later uninstalled, the
 * function searches these directories for a replacement.
 */
export function listVersionDirectoryPatterns(): string[] {
  return MANAGERS.flatMap(listVersionPatterns);
}

function listVersionPatterns({ roots = [], versionDirectories = [] }: Manager): string[] {
  // Skip roots such as `$CONDA_EXE/../..`, because a shell cannot resolve `..` after a file name.
  const usableRoots = roots.filter((root) => !root.endsWith('/..'));
  return usableRoots.flatMap((root) => versionDirectories.map((pattern) => `${root}/${pattern}`));
}

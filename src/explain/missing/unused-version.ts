// A command that was installed into a manager's version has no shim until the manager writes one.

import { chooseForAsdf } from '../../managers/asdf';
import { chooseForEnv } from '../../managers/rbenv-family';
import { find, plainSearch, type Search } from '../../resolver/search';
import { inEveryShell } from '../common/fix';
import type { Place } from './places';

/** The root, then for asdf and mise the tool, and the version. */
const IN_A_VERSION = /^(.*)\/(?:versions|installs\/([^/]+))\/([^/]+)\/bin$/;
const REWRITES_SHIMS = new Map([
  ['pyenv', { command: 'pyenv rehash', choose: chooseForEnv }],
  ['rbenv', { command: 'rbenv rehash', choose: chooseForEnv }],
  ['nodenv', { command: 'nodenv rehash', choose: chooseForEnv }],
  ['asdf', { command: 'asdf reshim', choose: chooseForAsdf }],
]);

/** Why a manager's version, which has this command, does not supply it. */
export function explainUnusedVersion(
  manager: string,
  directory: string,
  name: string,
  search: Search,
): Pick<Place, 'remark' | 'fix'> {
  const inactive = { remark: `that version of ${manager}'s is not active` };
  const [, root = '', tool, version] = IN_A_VERSION.exec(directory) ?? [];
  if (!search.directories.includes(`${root}/shims`)) return inactive;

  const remark = `${manager} has no shim for it`;
  const { command = '', choose } = REWRITES_SHIMS.get(manager) ?? {};
  // Where would the shim lead, if there were one?
  const shim = { manager, program: manager, name, root, text: `# asdf-plugin: ${tool} ${version}` };
  const choice = choose?.(shim, search);
  if (!choice) return { remark };
  if (choice.file !== `${directory}/${name}`) return inactive;
  const canRun = find(plainSearch(search), manager).length > 0;
  return { remark, fix: canRun ? inEveryShell(command) : undefined };
}

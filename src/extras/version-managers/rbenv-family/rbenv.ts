// rbenv is a version manager for Ruby. Its shims are shell scripts that run a command from the
// selected Ruby version. That version comes from RBENV_VERSION or the nearest .ruby-version file.
import type { Search } from '../../../core/resolver/search';
import { findInVersion } from '../selection';
import { type MemberRules, readFirstWord } from './rules';

export const RBENV_RULES: MemberRules = {
  name: 'rbenv',
  tool: 'ruby',
  versionFile: '.ruby-version',
  parseVersionFile: readFirstWord,
  optionalPrefix: /^ruby-/,
  splitsVariableAtColons: false,
  stopsAtEmptyFile: false,
  fallsBackToSystem: false,
  completeVersion: undefined,
  skipsUninstalled: undefined,
  looksBesideScript: ({ name }) => name === 'ruby',
  mayRunFromElsewhere: (name, _prefixes, search) => isInGemHome(name, search),
  // rbenv's own gem-rehash hook is safe to ignore, because it only creates shims for new gems.
  ignoredHooks: /\/exec\/gem-rehash\.bash$/,
};

/**
 * Checks whether `$GEM_HOME/bin` has the command.
 * rbenv may fall back to that directory if the selected Ruby lacks the command.
 */
function isInGemHome(name: string, search: Search): boolean {
  const gemHome = search.system.env('GEM_HOME');
  if (!gemHome) return false;
  return findInVersion(gemHome, name, search) !== undefined;
}

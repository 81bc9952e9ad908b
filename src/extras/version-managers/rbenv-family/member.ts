// Builds the description of a version manager that has the same layout and commands as rbenv.
import type { Manager } from '../manager';
import type { MemberRules } from './rules';
import { select } from './select';
import { readDefaultVersions, readPinnedVersions } from './versions';

/**
 * Builds a minimal description of an rbenv-like manager. The description covers the manager's
 * directories and its setup line (such as `rbenv init`), but not its shims.
 */
export function defineLayout(name: string): Manager {
  return {
    name,
    roots: [`$${name.toUpperCase()}_ROOT`, `~/.${name}`],
    pathDirectories: ['bin', 'shims'],
    // This pattern matches `rbenv init -` and `"$HOME/.rbenv/bin/rbenv" init`, for example.
    startupLine: new RegExp(`\\b${name}['"]? +init\\b`),
  };
}

/**
 * Describes a manager in full, including its installed versions and the files that its shims run.
 */
export function defineMember(rules: MemberRules): Manager {
  const { name, tool, installCommand, addsToPath } = rules;
  return {
    ...defineLayout(name),
    tool,
    toolNameInPaths: name,
    rootVariable: `${name.toUpperCase()}_ROOT`,
    versionDirectories: ['versions/*/bin'],
    readPinned: ({ root }, search) => readPinnedVersions(rules, root, search),
    readDefault: ({ root }, search) => readDefaultVersions(rules, root, search),
    useCommand: {
      posix: 'eval "$({program} init -)"; {program} shell {version}',
      fish: '{program} init - fish | source; {program} shell {version}',
    },
    installCommand,
    shims: {
      directory: new RegExp(`/\\.?${name}/shims$`),
      whichCommand: `${name} which`,
      rehashCommand: '{program} rehash',
      rehashRepairs: true,
      select: (call, search) => select(rules, call, search),
    },
    addsToPath,
  };
}

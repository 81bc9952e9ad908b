// Chooses the paths to Node and to bin/which for the shell code that --init generates. Users save
// that code, so the paths must not depend on PATH, and should keep working after an upgrade.
import { findMsysRoot } from '../../core/resolver/git-bash';
import { pathBelowHome } from '../../core/resolver/paths';
import { posix } from '../../core/resolver/posix';
import type { System } from '../../core/resolver/system';

export interface Installation {
  /** The absolute path of Node. */
  node: string;
  /** The absolute path of this package's bin/which. */
  script: string;
  /**
   * Where Node's directory and bin/which are, relative to the home directory. The generated shell
   * code uses these relative paths if the home directory has moved. A field is undefined if its
   * path is outside the home directory.
   */
  belowHome?: { nodeDirectory: string | undefined; script: string | undefined };
  /** Present only on Windows, where the shell code runs in Git Bash or a similar shell. */
  windows?: { isGitBash: boolean };
}

interface StableLink {
  /** Matches the version-specific part of a path, such as `/Cellar/node/20.0.0/`. */
  versioned: RegExp;
  /**
   * The replacement for the text that `versioned` matches, such as `/opt/$1/`. The resulting path
   * goes through a symlink, and stays valid after an upgrade.
   */
  link: string;
}

const STABLE_LINKS: StableLink[] = [
  // In Homebrew, bin/node is a symlink to Cellar/node/20.0.0/bin/node.
  { versioned: /\/Cellar\/[^/]+\/[^/]+\//, link: '/' },
  // A versioned Homebrew formula such as node@20 has no symlink in bin/. Use opt/node@20/bin/node.
  { versioned: /\/Cellar\/([^/]+)\/[^/]+\//, link: '/opt/$1/' },
  { versioned: /^(\/snap\/[^/]+)\/\w+\//, link: '$1/current/' },
  { versioned: /^\/nix\/store\/[^/]+\//, link: '/run/current-system/sw/' },
  { versioned: /^\/nix\/store\/[^/]+\//, link: '~/.nix-profile/' },
  // `which-ts --install` copies itself to `package-HASH`, and points the symlink `package` there.
  { versioned: /\/which-ts\/package-\w+\//, link: '/which-ts/package/' },
  { versioned: /(\\scoop\\apps\\[^\\]+)\\[^\\]+\\/i, link: '$1\\current\\' },
];

/** Matches a path inside a Yarn zip archive or virtual folder. Only Yarn can open such a path. */
const YARN_STORE_PATH = /\.zip[\\/]|[\\/]__virtual__[\\/]/;

/**
 * Returns the paths that shell code should use to start the Node CLI. Throws if which-ts is running
 * under Deno or from a Yarn zip archive, because the shell code could not start it that way.
 */
export function resolveInstallation(
  running: { node: string; script: string; isDeno: boolean },
  system: System,
): Installation {
  const node = findStablePath(running.node, system);
  const script = findStablePath(running.script, system);
  if (running.isDeno) refuse('under Deno, which needs extra arguments to start which-ts');
  if (YARN_STORE_PATH.test(script)) refuse("from Yarn's zip store, which a shell cannot read");

  if (system.os === 'win32') {
    const isGitBash = findMsysRoot(system.env('PATH') ?? '', system) !== undefined;
    return {
      node: useForwardSlashes(node),
      script: useForwardSlashes(script),
      windows: { isGitBash },
    };
  }
  const belowHome = {
    nodeDirectory: pathBelowHome(posix.paths.dirname(node), system, posix),
    script: pathBelowHome(script, system, posix),
  };
  return { node, script, belowHome };
}

/**
 * Converts `C:\a` to `C:/a`. Both Git Bash and Node understand that form, so the path works even if
 * Git Bash's automatic conversion of path arguments is turned off.
 */
function useForwardSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

function refuse(situation: string): never {
  throw new Error(
    `cannot generate shell code ${situation}; run which-ts with Node, through npx or npm install -g`,
  );
}

/**
 * Returns an equivalent of `path` that stays valid after an upgrade. For example, Homebrew's
 * Cellar/node/20.0.0/bin/node becomes bin/node. Returns `path` if there is no such equivalent.
 */
function findStablePath(path: string, { files, env }: System): string {
  const realPath = files.realPath(path);
  if (!realPath) return path;
  for (const { versioned, link } of STABLE_LINKS) {
    if (!versioned.test(path)) continue;
    const candidate = path.replace(versioned, link).replace(/^~/, () => env('HOME') ?? '~');
    if (files.realPath(candidate) === realPath) return candidate;
  }
  return path;
}

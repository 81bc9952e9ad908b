// A command's version, where that shows without running it.
import { readManifest } from '../../managers/corepack';
import { visibleVersion } from '../../managers/pins';
import type { Search } from '../../resolver/search';
import { findNpmShimTarget } from './npm-shim';

const NPM_PACKAGE = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^.\\/][^\\/]*/;

export function findVersion(name: string, path: string, search: Search): string | undefined {
  const real = search.system.files.realPath(findNpmShimTarget(path, search) ?? path) ?? path;
  const [root] = NPM_PACKAGE.exec(real) ?? [];
  if (!root) return visibleVersion(name, path, search);
  // Corepack's pnpm has a version of its own.
  const version =
    root.endsWith('corepack') || readManifest(`${root}/package.json`, search)?.version;
  return typeof version === 'string' && /^\d[\w.+-]{0,40}$/.test(version) ? version : undefined;
}

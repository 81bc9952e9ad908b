import type { System } from '../resolver/system';

const OUR_BINS = /^(["']?)which(-ts)?\1(\s|$)/;
const NPX_PREFIX = /^.*?[\\/]node-gyp-bin([:;]|$)/s;

/** PATH without what npx put in front of it, if npx started this very program. */
export function pathBeforeNpx({ env }: System): string | undefined {
  const startedByNpx =
    env('npm_lifecycle_event') === 'npx' && OUR_BINS.test(env('npm_lifecycle_script') ?? '');
  return startedByNpx ? env('PATH')?.replace(NPX_PREFIX, '') : undefined;
}

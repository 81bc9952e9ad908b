import { readText } from '../resolver/disk';
import type { Manager } from './manager';

export const opam: Manager = {
  name: 'opam',
  roots: ['$OPAMROOT', '~/.opam'],
  versions: ['*/bin'],
  use: {
    posix: 'eval "$({program} env --switch={version} --set-switch)"',
    fish: '{program} env --switch={version} --set-switch | source',
  },
  byDefault: {
    read: (root, search) =>
      search.system.env('OPAMSWITCH') ??
      /^switch: *"(.*)"/m.exec(readText(`${root}/config`, search))?.[1],
    use: { posix: 'eval "$({program} env)"', fish: '{program} env | source' },
  },
};

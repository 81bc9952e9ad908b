// The list of rbenv and the version managers that are modeled on it. To add a member, write its
// rules in a file like rbenv.ts, and pass the rules to `defineMember` here.
import type { Manager } from '../manager';
import { defineLayout, defineMember } from './member';
import { NODENV_RULES } from './nodenv';
import { PYENV_RULES } from './pyenv';
import { pyenvWin } from './pyenv-win';
import { RBENV_RULES } from './rbenv';

export const rbenvFamily: Manager[] = [
  defineMember(PYENV_RULES),
  defineMember(RBENV_RULES),
  defineMember(NODENV_RULES),
  pyenvWin,
  // goenv, jenv and tfenv have only basic support. which-ts knows their directories and their
  // `init` line in a shell startup file, but does not recognize their shims.
  defineLayout('goenv'),
  defineLayout('jenv'),
  defineLayout('tfenv'),
];

// Lists the startup files of each shell. --install uses the table to say which file to edit, and
// --explain uses it to find the lines that change PATH. `expandWord` in words.ts expands the paths.

import type { Search } from '../../core/resolver/search';
import { readText } from '../file-queries/file-queries';
import {
  ALL_MODES,
  INTERACTIVE,
  INTERACTIVE_NON_LOGIN,
  LOGIN,
  type ShellModes,
  SSH_COMMAND,
} from './modes';

/** The syntax that a shell uses. Each syntax has its own `which` function, such as `init.bash`. */
export type ShellSyntax = 'bash' | 'zsh' | 'sh' | 'fish' | 'tcsh' | 'powershell';

interface Shell {
  /** Undefined if which-ts cannot write code for the shell. */
  syntax: ShellSyntax | undefined;
  /** The files in which the user sets up a terminal. The shell reads the first file that exists. */
  terminalFiles: string[];
  /** Replaces `terminalFiles` on macOS, where a terminal starts a login shell. */
  macosTerminalFiles?: string[];
  /** The files that may set PATH. If this field is missing, --explain applies the rules of bash. */
  rules?: StartupRule[];
}

export type StartupRule =
  /** The shell reads every file that matches `path`. The file name may contain a `*`. */
  | { modes: ShellModes; path: string }
  /** The shell reads only the first file in `firstOf` that exists. */
  | { modes: ShellModes; firstOf: string[] };

const PROFILE = '~/.profile';
const BASHRC = '~/.bashrc';
const BASH_PROFILES = ['~/.bash_profile', '~/.bash_login', PROFILE];
const ZSH_DIRECTORY = '${ZDOTDIR:-$HOME}';
const ZSHRC = `${ZSH_DIRECTORY}/.zshrc`;
const FISH_DIRECTORY = '${XDG_CONFIG_HOME:-$HOME/.config}/fish';
const FISH_CONFIG = `${FISH_DIRECTORY}/config.fish`;
const POWERSHELL_PROFILE =
  '${XDG_CONFIG_HOME:-$HOME/.config}/powershell/Microsoft.PowerShell_profile.ps1';
const KSHRC = '~/.kshrc';
const CSHRC = '~/.cshrc';
const TCSH_FILES = ['~/.tcshrc', CSHRC];

const SYSTEM_PROFILES: StartupRule = { modes: LOGIN, path: '/etc/profile.d/*.sh' };
const POSIX_RULES: StartupRule[] = [{ modes: LOGIN, path: PROFILE }, SYSTEM_PROFILES];
const CSH_RULES: StartupRule[] = [
  { modes: ALL_MODES, firstOf: TCSH_FILES },
  { modes: LOGIN, path: '~/.login' },
];

const BASH: Shell = {
  syntax: 'bash',
  terminalFiles: [BASHRC],
  macosTerminalFiles: BASH_PROFILES,
  rules: [
    { modes: INTERACTIVE_NON_LOGIN | SSH_COMMAND, path: BASHRC },
    { modes: LOGIN, firstOf: BASH_PROFILES },
    SYSTEM_PROFILES,
  ],
};

const ZSH: Shell = {
  syntax: 'zsh',
  terminalFiles: [ZSHRC],
  rules: [
    { modes: ALL_MODES, firstOf: ['/etc/zsh/zshenv', '/etc/zshenv'] },
    { modes: ALL_MODES, path: `${ZSH_DIRECTORY}/.zshenv` },
    // Include the system-wide zprofile, because it can source /etc/profile, as on Arch Linux.
    { modes: LOGIN, firstOf: ['/etc/zsh/zprofile', '/etc/zprofile'] },
    { modes: LOGIN, path: `${ZSH_DIRECTORY}/.zprofile` },
    { modes: INTERACTIVE, path: ZSHRC },
    { modes: LOGIN, path: `${ZSH_DIRECTORY}/.zlogin` },
  ],
};

const FISH: Shell = {
  syntax: 'fish',
  terminalFiles: [FISH_CONFIG],
  rules: [
    { modes: ALL_MODES, path: FISH_CONFIG },
    { modes: ALL_MODES, path: `${FISH_DIRECTORY}/conf.d/*.fish` },
    { modes: ALL_MODES, path: `${FISH_DIRECTORY}/fish_variables` },
  ],
};

const SHELL_OF_OTHER_SYNTAX: Shell = { syntax: undefined, terminalFiles: [], rules: [] };

/** Describes a POSIX shell, which reads the file in $ENV instead of `defaultFile` if ENV is set. */
function definePosixShell(defaultFile: string, rules?: StartupRule[]): Shell {
  return { syntax: 'sh', terminalFiles: [`\${ENV:-${defaultFile.replace('~', '$HOME')}}`], rules };
}

export const SHELLS = new Map<string, Shell>([
  ['bash', BASH],
  ['zsh', ZSH],
  ['fish', FISH],
  ['tcsh', { syntax: 'tcsh', terminalFiles: TCSH_FILES, rules: CSH_RULES }],
  ['csh', { syntax: 'tcsh', terminalFiles: [CSHRC], rules: CSH_RULES }],
  ['sh', definePosixShell(PROFILE, POSIX_RULES)],
  ['dash', definePosixShell(PROFILE, POSIX_RULES)],
  ['ash', definePosixShell(PROFILE, POSIX_RULES)],
  ['ksh', definePosixShell(KSHRC, [{ modes: INTERACTIVE, path: KSHRC }, ...POSIX_RULES])],
  ['ksh93', definePosixShell(KSHRC)],
  ['mksh', definePosixShell('~/.mkshrc')],
  ['yash', { syntax: 'sh', terminalFiles: ['~/.yashrc'] }],
  ['pwsh', { syntax: 'powershell', terminalFiles: [POWERSHELL_PROFILE], rules: [] }],
  ['nu', SHELL_OF_OTHER_SYNTAX],
  ['elvish', SHELL_OF_OTHER_SYNTAX],
  ['xonsh', SHELL_OF_OTHER_SYNTAX],
]);

/** Returns the name of the shell at `path`. For example, `/usr/bin/pwsh-preview` gives `pwsh`. */
export function nameShell(path: string): string {
  return path.replace(/^.*[\\/]/, '').replace(/\W.*/, '');
}

/**
 * Checks whether ~/.zshenv sets ZDOTDIR, which moves zsh's other startup files to another
 * directory. In that case, our own environment does not show which files a new zsh reads.
 */
export function isZdotdirSetInZshenv(search: Search): boolean {
  const zshenv = readText(`${search.platform.home(search.system)}/.zshenv`, search);
  return zshenv !== '' && /^[^#\n]*\bZDOTDIR=/m.test(zshenv);
}

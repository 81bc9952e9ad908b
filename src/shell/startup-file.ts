// Finds the startup file of the user's shell, so that --install can say which file to edit.
import { posix as paths } from 'node:path';
import { isAbsent, readText } from '../inspect/file-queries';
import { expandPathPattern } from '../inspect/path-patterns';
import type { Search } from '../resolver/search';
import { quotePath } from './quote-path';

/** The syntax that a shell uses. --install writes one file per syntax, such as `init.bash`. */
export type Dialect = 'bash' | 'zsh' | 'sh' | 'fish' | 'tcsh';

export interface StartupFile {
  dialect: Dialect;
  /** The path to show to the user, such as `~/.bashrc`. */
  displayPath: string;
  /** The text of the file without its comment lines. */
  code: string;
}

interface ShellStartup {
  dialect: Dialect;
  /**
   * A startup file path that depends on an environment variable, such as `$ZDOTDIR/.zshrc`.
   * If the variable is set, the shell reads this file instead of the ones in `homeFiles`.
   */
  configuredFile?: string;
  /** The default startup files. The shell reads the first file in this list that exists. */
  homeFiles: string[];
}

const SH: ShellStartup = { dialect: 'sh', configuredFile: '$ENV', homeFiles: ['~/.profile'] };
const KSH: ShellStartup = { dialect: 'sh', configuredFile: '$ENV', homeFiles: ['~/.kshrc'] };

/** The startup files of each shell. A key such as `bash on darwin` overrides `bash` on that OS. */
const SHELLS = new Map<string, ShellStartup>([
  ['bash', { dialect: 'bash', homeFiles: ['~/.bashrc'] }],
  // Terminals on macOS start login shells, which do not read ~/.bashrc.
  [
    'bash on darwin',
    { dialect: 'bash', homeFiles: ['~/.bash_profile', '~/.bash_login', '~/.profile'] },
  ],
  ['zsh', { dialect: 'zsh', configuredFile: '$ZDOTDIR/.zshrc', homeFiles: ['~/.zshrc'] }],
  [
    'fish',
    {
      dialect: 'fish',
      configuredFile: '$XDG_CONFIG_HOME/fish/config.fish',
      homeFiles: ['~/.config/fish/config.fish'],
    },
  ],
  ['tcsh', { dialect: 'tcsh', homeFiles: ['~/.tcshrc', '~/.cshrc'] }],
  ['csh', { dialect: 'tcsh', homeFiles: ['~/.cshrc'] }],
  ['mksh', { dialect: 'sh', configuredFile: '$ENV', homeFiles: ['~/.mkshrc'] }],
  ['yash', { dialect: 'sh', homeFiles: ['~/.yashrc'] }],
  ['sh', SH],
  ['dash', SH],
  ['ash', SH],
  ['ksh', KSH],
  ['ksh93', KSH],
]);

const COMMENT_LINE = /^\s*#.*/gm;

/** Returns the startup file of the shell in $SHELL, or undefined if that shell is not supported. */
export function findStartupFile(search: Search): StartupFile | undefined {
  const { env, os } = search.system;
  const shell = paths.basename(env('SHELL') || 'sh');
  const startup = SHELLS.get(`${shell} on ${os}`) ?? SHELLS.get(shell);
  if (!startup) return undefined;

  const { dialect, configuredFile, homeFiles } = startup;
  const homePaths = homeFiles.flatMap((pattern) => expandPathPattern(pattern, search));
  const [defaultPath = ''] = homePaths;
  const [configuredPath] = configuredFile ? expandPathPattern(configuredFile, search) : [];
  const path = configuredPath ?? homePaths.find((file) => !isAbsent(file, search)) ?? defaultPath;

  // ~/.zshenv may set ZDOTDIR without exporting it. zsh then reads $ZDOTDIR/.zshrc, but we cannot
  // see the value of ZDOTDIR, so we show the user the literal text `$ZDOTDIR/.zshrc`.
  const hasHiddenZdotdir = shell === 'zsh' && path === defaultPath && setsZdotdir(path, search);
  return {
    dialect,
    displayPath: hasHiddenZdotdir ? '$ZDOTDIR/.zshrc' : quotePath(path, search),
    code: readText(path, search).replace(COMMENT_LINE, ''),
  };
}

/** Checks whether the .zshenv file next to the given .zshrc assigns a value to ZDOTDIR. */
function setsZdotdir(zshrc: string, search: Search): boolean {
  const zshenv = readText(paths.join(zshrc, '../.zshenv'), search);
  return /^[^#\n]*\bZDOTDIR=/m.test(zshenv);
}

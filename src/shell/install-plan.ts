// What --install writes and says. host/installer.ts does the writing.
import { posix as paths } from 'node:path';
import { fishQuote, shQuote, tcshQuote } from '../quote';
import { below } from '../resolver/home';
import { posix } from '../resolver/posix';
import type { System } from '../resolver/system';
import type { InitTarget } from './targets';

export interface InstallPlan {
  /** The directory that holds the copy of the package and the init files. */
  root: string;
  /** The link to the current copy. Saved code goes through it, and so survives an upgrade. */
  packageLink: string;
  launcher: string;
  files: PlannedFile[];
}

export interface PlannedFile {
  path: string;
  content: InitTarget | 'manual';
}

const INIT_FILES = ['bash', 'zsh', 'sh', 'fish', 'tcsh'] as const;

interface Shell {
  init: (typeof INIT_FILES)[number];
  startupFile: string;
}
const SH: Shell = { init: 'sh', startupFile: "your shell's start-up file" };
const TCSH: Shell = { init: 'tcsh', startupFile: 'your ~/.tcshrc or ~/.cshrc' };
const SHELLS = new Map<string, Shell>([
  ['bash', { init: 'bash', startupFile: '~/.bashrc' }],
  ['zsh', { init: 'zsh', startupFile: '~/.zshrc' }],
  ['fish', { init: 'fish', startupFile: '~/.config/fish/config.fish' }],
  ['tcsh', TCSH],
  ['csh', TCSH],
  ...'sh dash ash ksh ksh93 mksh yash'.split(' ').map((name): [string, Shell] => [name, SH]),
]);

export function planInstall(system: System): InstallPlan {
  if (system.os === 'win32')
    throw new Error('on Windows, use npm install -g and npm uninstall -g instead');
  const home = posix.home(system);
  if (!paths.isAbsolute(home)) throw new Error('HOME is not an absolute path');
  // XDG says to ignore a relative path.
  const given = system.env('XDG_DATA_HOME');
  const data = given?.startsWith('/') ? given : paths.join(home, '.local/share');
  const root = paths.join(data, 'which-ts');
  const launcher = paths.join(home, '.local/bin/which-ts');
  const files: PlannedFile[] = [
    ...INIT_FILES.map((content) => ({ path: `${root}/init.${content}`, content })),
    { path: paths.join(data, 'man/man1/which-ts.1'), content: 'manual' },
    { path: launcher, content: 'launcher' },
  ];
  return { root, packageLink: `${root}/package`, launcher, files };
}

/** What is left for the user to do. */
export function describeInstall({ root, launcher }: InstallPlan, system: System): string {
  const shell = SHELLS.get(paths.basename(system.env('SHELL') || 'sh'));
  const bin = system.files.realPath(paths.dirname(launcher));
  const isOnPath = (system.env('PATH') ?? '')
    .split(':')
    .some((entry) => system.files.realPath(entry) === bin);
  const paragraphs = [
    `Installed which-ts in ${quotePath(root, shQuote, system)}`,
    shell
      ? `Add this line at the end of ${shell.startupFile}, and open a new terminal:\n\n  ${startupLine(shell, root, system)}`
      : 'There is no start-up line for your shell, so use the command which-ts.',
    "Scripts keep the system's which. To replace that too, run:\n\n  ln -s which-ts ~/.local/bin/which",
    isOnPath
      ? ''
      : '~/.local/bin is not on PATH. Add it to use that link, or the command which-ts.',
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}

/** An `if`, because `&&` would leave status 1 at the first prompt once the file is gone. */
function startupLine({ init }: Shell, root: string, system: System): string {
  const quote = { fish: fishQuote, tcsh: tcshQuote }[init as string] ?? shQuote;
  const file = quotePath(`${root}/init.${init}`, quote, system);
  if (init === 'fish') return `if test -r ${file}; source ${file}; end`;
  if (init === 'tcsh') return `if ( -r ${file} ) source ${file}`;
  return `if [ -r ${file} ]; then . ${file}; fi`;
}

/** With `~`, so that the line also suits dotfiles that several machines share. */
function quotePath(path: string, quote: (text: string) => string, system: System): string {
  const word = (text: string): string => (/^[\w./-]+$/.test(text) ? text : quote(text));
  const rest = below(posix.home(system), path, posix);
  return rest ? `~/${word(rest)}` : word(path);
}

// What --install has done, and what is left for the user to do.
import { posix as paths } from 'node:path';
import { fishQuote, shQuote, tcshQuote } from '../quote';
import { expandPlace, isAbsent, isSearched, readText } from '../resolver/disk';
import { below } from '../resolver/home';
import type { Search } from '../resolver/search';
import type { InstallPlan } from './install-plan';

/** A file named by a variable is read if that is set. Of the others, the first that exists. */
type Shell = [init: string, ...startupFiles: string[]];

const SH: Shell = ['sh', '$ENV', '~/.profile'];
const KSH: Shell = ['sh', '$ENV', '~/.kshrc'];
const SHELLS = new Map<string, Shell>([
  ['bash', ['bash', '~/.bashrc']],
  // Its terminals start login shells.
  ['bash on darwin', ['bash', '~/.bash_profile', '~/.bash_login', '~/.profile']],
  ['zsh', ['zsh', '$ZDOTDIR/.zshrc', '~/.zshrc']],
  ['fish', ['fish', '$XDG_CONFIG_HOME/fish/config.fish', '~/.config/fish/config.fish']],
  ['tcsh', ['tcsh', '~/.tcshrc', '~/.cshrc']],
  ['csh', ['tcsh', '~/.cshrc']],
  ['mksh', ['sh', '$ENV', '~/.mkshrc']],
  ['yash', ['sh', '~/.yashrc']],
  ...Object.entries({ sh: SH, dash: SH, ash: SH, ksh: KSH, ksh93: KSH }),
]);

export function describeInstall(plan: InstallPlan, search: Search): string {
  const bin = paths.dirname(plan.launcher);
  const hasWhich = search.system.files.list(bin).includes('which');
  const paragraphs = [
    `${plan.isInstalled ? 'Upgraded' : 'Installed'} which-ts in ${quotePath(plan.root, search)}`,
    adviseStartupLine(plan, search),
    !hasWhich &&
      "Scripts keep the system's which. Where ~/.local/bin comes first on PATH, this\nreplaces that too:\n\n  ln -s which-ts ~/.local/bin/which",
    !isSearched(bin, search) && '~/.local/bin is not on PATH. Add it to use the command which-ts.',
  ];
  return `${paragraphs.filter(Boolean).join('\n\n')}\n`;
}

function adviseStartupLine({ root, isInstalled }: InstallPlan, search: Search): string {
  const { env, os } = search.system;
  const name = paths.basename(env('SHELL') || 'sh');
  const [init, ...patterns] = SHELLS.get(`${name} on ${os}`) ?? SHELLS.get(name) ?? [];
  if (!init) return 'There is no start-up line for your shell, so use the command which-ts.';

  const expand = (start: string): string[] =>
    patterns.filter((one) => one.startsWith(start)).flatMap((one) => expandPlace(one, search));
  const inHome = expand('~');
  const file = expand('$')[0] ?? inHome.find((one) => !isAbsent(one, search)) ?? inHome[0] ?? '';
  const script = quotePath(`${root}/init.${init}`, search, init);
  const code = readText(file, search).replace(/^\s*#.*/gm, '');
  if (code.includes(script.replace(/^~/, ''))) return 'New terminals will use it.';

  // ~/.zshenv may set ZDOTDIR without exporting it.
  const isElsewhere = file === inHome[0] && name === 'zsh' && setsZdotdir(file, search);
  const named = isElsewhere ? '$ZDOTDIR/.zshrc' : quotePath(file, search);
  const lead = isInstalled ? 'Unless another start-up file has it,\nadd' : 'Add';
  return `${lead} this line at the end of ${named}, and open a new terminal:\n\n  ${writeLine(init, script)}`;
}

function setsZdotdir(zshrc: string, search: Search): boolean {
  return /^[^#\n]*\bZDOTDIR=/m.test(readText(paths.join(zshrc, '../.zshenv'), search));
}

/** An `if`, because `&&` would leave status 1 at the first prompt once the file is gone. */
function writeLine(init: string, script: string): string {
  if (init === 'fish') return `if test -r ${script}; source ${script}; end`;
  if (init === 'tcsh') return `if ( -r ${script} ) source ${script}`;
  return `if [ -r ${script} ]; then . ${script}; fi`;
}

/** With `~`, so that the line also suits dotfiles that several machines share. */
function quotePath(path: string, { system, platform }: Search, init = 'sh'): string {
  const quote = { fish: fishQuote, tcsh: tcshQuote }[init] ?? shQuote;
  const word = (text: string): string => (/^[\w./-]+$/.test(text) ? text : quote(text));
  const rest = below(platform.home(system), path, platform);
  return rest ? `~/${word(rest)}` : word(path);
}

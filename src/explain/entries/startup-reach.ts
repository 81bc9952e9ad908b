// Which shells reach a start-up file, or a line in it. Each way to start a shell is one bit.
const NEW_TERMINAL = 1;
const INTERACTIVE_LOGIN = 2;
/** `bash -lc`, as some CI systems and desktops run it. */
const BATCH_LOGIN = 4;
/** `ssh host command`, for which bash reads ~/.bashrc. */
const SSH_COMMAND = 8;
const SCRIPT = 16;

const INTERACTIVE = NEW_TERMINAL | INTERACTIVE_LOGIN;
const LOGIN = INTERACTIVE_LOGIN | BATCH_LOGIN;
export const EVERY = INTERACTIVE | LOGIN | SSH_COMMAND | SCRIPT;

/** Of the files in a row, the shell reads the first that exists. */
export type StartupRow = [reach: number, ...files: string[]];

const ZDOTDIR = '${ZDOTDIR:-$HOME}';
const FISH = '${XDG_CONFIG_HOME:-$HOME/.config}/fish';
const PROFILES: StartupRow[] = [
  [LOGIN, '~/.profile'],
  [LOGIN, '/etc/profile.d/*.sh'],
];
const TCSH: StartupRow[] = [
  [EVERY, '~/.tcshrc', '~/.cshrc'],
  [LOGIN, '~/.login'],
];

export const STARTUP_FILES: Record<string, StartupRow[]> = {
  bash: [
    [NEW_TERMINAL | SSH_COMMAND, '~/.bashrc'],
    [LOGIN, '~/.bash_profile', '~/.bash_login', '~/.profile'],
    [LOGIN, '/etc/profile.d/*.sh'],
  ],
  zsh: [
    [EVERY, '/etc/zsh/zshenv', '/etc/zshenv'],
    [EVERY, `${ZDOTDIR}/.zshenv`],
    [LOGIN, `${ZDOTDIR}/.zprofile`],
    [INTERACTIVE, `${ZDOTDIR}/.zshrc`],
    [LOGIN, `${ZDOTDIR}/.zlogin`],
  ],
  fish: [
    [EVERY, `${FISH}/config.fish`],
    [EVERY, `${FISH}/conf.d/*.fish`],
    [EVERY, `${FISH}/fish_variables`],
  ],
  ksh: [[INTERACTIVE, '~/.kshrc'], ...PROFILES],
  tcsh: TCSH,
  csh: TCSH,
  sh: PROFILES,
  dash: PROFILES,
  ash: PROFILES,
};

/** Files of the system that may lead to others: on Arch, zsh's goes on to /etc/profile. */
export const SYSTEM_STARTUP_FILES: Record<string, StartupRow[]> = {
  bash: [[NEW_TERMINAL | SSH_COMMAND, '/etc/bash.bashrc']],
  zsh: [
    [LOGIN, '/etc/zsh/zprofile', '/etc/zprofile'],
    [INTERACTIVE, '/etc/zsh/zshrc', '/etc/zshrc'],
  ],
};

/** The first row that covers a reach is true of it. */
const WORDS: [covers: number, words: string][] = [
  [INTERACTIVE_LOGIN, 'only interactive login shells reach that line'],
  [INTERACTIVE, 'only interactive shells reach that line'],
  [LOGIN, 'only login shells reach that line'],
  [NEW_TERMINAL | SSH_COMMAND, 'interactive non-login shells read that file'],
  [INTERACTIVE | SSH_COMMAND, 'interactive shells read that file'],
  [EVERY & ~SCRIPT, 'interactive and login shells read that file'],
];

export function describeReach(reach: number, shell: string): string {
  return WORDS.find(([covers]) => !(reach & ~covers))?.[1] ?? `every new ${shell} reads that file`;
}

/** Conditions by which a file asks about its shell, and the reach for which each is true. */
const TESTS: [RegExp, (shell: string) => number][] = [
  [/\$\{?-\}?"? *!=|-z "?\$\{?PS1|\$\?prompt *== *0/, () => EVERY & ~INTERACTIVE],
  [
    /\$\{?-\}?"? *=~?=? *"?\*?i|(-n|\[) "?\$\{?PS1|(-o |status (--)?is-)interactive|\$\?prompt/,
    () => INTERACTIVE,
  ],
  [/-o login|shopt -q login_shell|status (--)?is-login/, () => LOGIN],
  [/(-n|\[) "?\$\{?BASH_VERSION/, (shell) => (shell === 'bash' ? EVERY : 0)],
  [/(-n|\[) "?\$\{?ZSH_VERSION/, (shell) => (shell === 'zsh' ? EVERY : 0)],
];
/** The condition, and what joins it to its command. One with more parts is not understood. */
const GUARD = /^\s*(if\s+)?(not\s+|!\s*|[[(]+\s*!\s*)?([^;&|]*)(&&|\|\||;\s*and\b|;\s*or\b|;|$)/;
const LEAVES = /^(\s*(then|;))*\s*(return|exit)\b/;
/** Debian's `case $- in *i*) ;; *) return;; esac`. */
const CASE_THAT_LEAVES = /^\s*case "?\$-"? in\s+\*i\*\)\s*;;\s*\*\)\s*return/;

/** The shells that get as far as a line. A condition that is not understood stops none. */
export function reachOfLine(text: string, line: number, shell: string): number {
  const lines = text.split('\n', line).map((one) => one.slice(0, 400).replace(/(^|\s)#.*/, ''));
  let reach = EVERY;
  for (const [at, current] of lines.entries()) {
    const isTarget = at === line - 1;
    const ahead = (): string => lines.slice(at, Math.min(at + 6, line - 1)).join('\n');
    const [head = '', isIf, negation, condition = '', joint = ''] = GUARD.exec(current) ?? [];
    // An indented `return` may be that of a function.
    const isTopLevel = !/^\s/.test(current);
    if (isTopLevel && current.startsWith('case') && CASE_THAT_LEAVES.test(ahead()))
      reach &= INTERACTIVE;
    const holds = TESTS.find(([pattern]) => pattern.test(condition))?.[1](shell);
    const isOr = /\||or/.test(joint);
    if (holds === undefined || (isIf ? isOr : !isOr && !/&|and/.test(joint))) continue;

    const entered = Boolean(negation) === isOr ? holds : EVERY & ~holds;
    const body = ahead().slice(head.length);
    if (isTopLevel && LEAVES.test(body)) reach &= ~entered;
    else if (
      !/\belse\b|\|\|/.test(current.slice(head.length)) &&
      (isTarget || (isIf && isStillOpen(lines.slice(at))))
    )
      reach &= entered;
  }
  return reach;
}

/** Whether the `if` in the first line still holds in the last. Indentation tells whose `fi` is whose. */
function isStillOpen([first = '', ...rest]: string[]): boolean {
  const depth = first.search(/\S/);
  const closes = (line: string): boolean =>
    /^\s*(fi|end|endif|else|elif)\b/.test(line) && line.search(/\S/) <= depth;
  return !/\b(fi|end)\s*$|^\s*if \(.*\) (?!then)/.test(first) && !rest.some(closes);
}

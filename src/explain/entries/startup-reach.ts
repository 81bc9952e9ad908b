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
const EVERY = INTERACTIVE | LOGIN | SSH_COMMAND | SCRIPT;

/** Of the files in a row, the shell reads the first that exists. */
type StartupRow = [reach: number, ...files: string[]];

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
    // On Arch, this one goes on to /etc/profile.
    [LOGIN, '/etc/zsh/zprofile', '/etc/zprofile'],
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

/** Whole conditions by which a file asks about its shell, and the reach for which each is true. */
const TESTS: [RegExp, (shell: string) => number][] = [
  [/^(\$- != \*i\*|-z \$PS1|not status (--)?is-interactive|! ?\$\?prompt)$/, () => ~INTERACTIVE],
  [/^(\$- ==? \*i\*|(-n )?\$PS1|(-o |status (--)?is-)interactive|\$\?prompt)$/, () => INTERACTIVE],
  [/^(-o login|shopt -q login_shell|status (--)?is-login)$/, () => LOGIN],
  [/^(-n )?\$BASH_VERSION$/, (shell) => (shell === 'bash' ? EVERY : 0)],
  [/^(-n )?\$ZSH_VERSION$/, (shell) => (shell === 'zsh' ? EVERY : 0)],
];
/** `if TEST; then`, unless fish's `or` follows in the next line. */
const IF = /^ *if ([^;&|\n]+?) ?(?:;? then\b|(?=\n(?! *or\b))| (?=exit))/;
/** `TEST && …` or `TEST || …`, and fish's words for them. */
const JOINED = /^ *([^;&|\n]+?) ?(?:&&|; and\b|(\|\||; or\b))/;
/** Behind a condition, `; PATH=…` or `|| other` runs whatever that says. */
const SECOND_COMMAND = /\belse\b|\|\||;.*(path|source|\. )/i;
/** Debian's `case $- in *i*) ;; *) return;; esac`. */
const CASE_THAT_LEAVES = /^case \$- in\s+\*i\*\)\s*;;\s*\*\)\s*return/;

/** For each line, the shells that get as far as it. A condition that is not understood stops none. */
export function reachOfLines(rawLines: string[], shell: string): number[] {
  const lines = rawLines.map((one) =>
    one.replace(/"|(?<=\$)\{(\w+):?-?\}/g, '$1').replaceAll('\t', ' '),
  );
  let remaining = EVERY;
  /** The `if` blocks that are open. Each lasts while the lines are indented further. */
  let blocks: { indent: number; reach: number }[] = [];
  return lines.map((line, at) => {
    const indent = line.search(/\S/);
    if (indent < 0) return 0;
    blocks = blocks.filter((block) => block.indent < indent);
    const reach = remaining & (blocks.at(-1)?.reach ?? EVERY);
    const ahead = lines.slice(at, at + 6).join('\n');
    if (CASE_THAT_LEAVES.test(ahead)) remaining &= INTERACTIVE;
    const [head = '', condition = '', isOr] = IF.exec(ahead) ?? JOINED.exec(ahead) ?? [];
    const test = condition.replace(/^[[(]+ ?(.*?) ?[\])]+$|^test /, '$1');
    const holds = TESTS.find(([pattern]) => pattern.test(test))?.[1](shell);
    if (holds === undefined) return reach;

    const entered = isOr ? ~holds : holds;
    // An indented `return` may be that of a function.
    if (indent === 0 && /^\s*(return|exit)\b/.test(ahead.slice(head.length))) remaining &= ~entered;
    blocks.push({ indent, reach: reach & entered });
    return SECOND_COMMAND.test(line.slice(head.length)) ? reach : reach & entered;
  });
}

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

/** Whole conditions by which a file asks about its shell, and the reach for which each is true. */
const TESTS: [RegExp, (shell: string) => number][] = [
  [/^(\$- != \*i\*|-z \$PS1|\$\?prompt ?== ?0)$/, () => EVERY & ~INTERACTIVE],
  [/^(\$- ==? \*i\*|\$- =~ i|(-n )?\$PS1|\$\?prompt)$/, () => INTERACTIVE],
  [/^(-o |status (--)?is-)interactive$/, () => INTERACTIVE],
  [/^(-o login|shopt -q login_shell|status (--)?is-login)$/, () => LOGIN],
  [/^(-n )?\$BASH_VERSION$/, (shell) => (shell === 'bash' ? EVERY : 0)],
  [/^(-n )?\$ZSH_VERSION$/, (shell) => (shell === 'zsh' ? EVERY : 0)],
];
/** The condition, and what joins it to its command. One with more parts is not understood. */
const GUARD = /^\s*(if\s+)?(not\s+|!\s*)?([^;&|]*)(&&|\|\||;\s*and\b|;\s*or\b|;|$)/;
/** `[ … ]`, `[[ … ]]`, `test …` or tcsh's `( … )`, perhaps with a `!` inside. */
const BRACKETED = /^(?:(?:\[\[?|\() ?(! ?)?(.*?) ?(?:\]\]?|\)(?: then| exit)?)|(?:test )?(.*))$/;
/** Behind a guard, `; PATH=…` or `|| other` runs whatever the condition says. */
const SECOND_COMMAND = /\belse\b|\|\||;.*(path|source|\. )/i;
const LEAVES = /^(\s*(then|;))*\s*(return|exit)\b/;
const CLOSES_BLOCK = /^\s*(fi|end|endif|else|elif)\b/;
/** An `if` that ends on its own line, or tcsh's without `then`. */
const WHOLE_IF = /\b(fi|end)\s*$|^\s*if *\(.*\) +(?!then)\S/;
/** Debian's `case $- in *i*) ;; *) return;; esac`. */
const CASE_THAT_LEAVES = /^\s*case "?\$-"? in\s+\*i\*\)\s*;;\s*\*\)\s*return/;

/** For each line, the shells that get as far as it. A condition that is not understood stops none. */
export function reachOfLines(text: string, shell: string): number[] {
  const lines = text.split('\n').map((one) => one.slice(0, 400).replace(/(^|\s)#.*/, ''));
  let remaining = EVERY;
  /** The `if` blocks that are open. Indentation tells whose `fi` is whose. */
  let blocks: { indent: number; reach: number }[] = [];
  return lines.map((line, at) => {
    const indent = line.search(/\S/);
    if (CLOSES_BLOCK.test(line)) blocks = blocks.filter((block) => block.indent < indent);
    const reach = remaining & (blocks.at(-1)?.reach ?? EVERY);
    const ahead = (): string => lines.slice(at, at + 6).join('\n');
    // An indented `return` may be that of a function.
    if (line.startsWith('case') && CASE_THAT_LEAVES.test(ahead())) remaining &= INTERACTIVE;
    // A condition may go on in the next line.
    const goesOn = /^\s*(or\b|\|\|)/.test(lines[at + 1] ?? '');
    const guard = !goesOn && readGuard(line, shell);
    if (!guard) return reach;

    const { entered, length, opensBlock } = guard;
    if (indent === 0 && LEAVES.test(ahead().slice(length))) remaining &= ~entered;
    if (opensBlock) blocks.push({ indent, reach: reach & entered });
    return SECOND_COMMAND.test(line.slice(length)) ? reach : reach & entered;
  });
}

/** `entered` is the shells for which the command behind the condition runs. */
function readGuard(
  line: string,
  shell: string,
): { entered: number; length: number; opensBlock: boolean } | undefined {
  const [head = '', isIf, negation, condition = '', joint = ''] = GUARD.exec(line) ?? [];
  const bare = condition
    .replace(/["{]|(?<=\w):?-?\}|\}/g, '')
    .replace(/\s+/g, ' ')
    .trim();
  const [, innerNegation, inner, whole = ''] = BRACKETED.exec(bare) ?? [];
  const holds = TESTS.find(([pattern]) => pattern.test(inner ?? whole))?.[1](shell);
  const [isOr, isAnd] = [/\||or/.test(joint), /&|and/.test(joint)];
  if (holds === undefined || (isIf ? /\|\||\bor\b/.test(line) : !isOr && !isAnd)) return undefined;
  const isNegated = Boolean(negation) !== Boolean(innerNegation);
  const entered = isNegated === isOr ? holds : EVERY & ~holds;
  return { entered, length: head.length, opensBlock: Boolean(isIf) && !WHOLE_IF.test(line) };
}

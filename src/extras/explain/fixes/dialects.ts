// Describes the syntax that each kind of shell needs in a fix: how to quote text, set PATH, source
// a script and remove a file.

import { fishQuote, powerShellQuote, shQuote, tcshQuote } from '../../quote';
import type { ShellKind } from '../../version-managers/manager';

export interface Dialect {
  /** Matches the printable characters that the shell may interpret even inside quotes. */
  unquotable?: RegExp;
  /** Quotes text as one word. The caller must first check that the text can be quoted safely. */
  quote(text: string): string;
  /** True if the shell expands `~/` to the home directory. */
  expandsTilde?: boolean;
  /** The expression that expands to the current value of PATH, such as `"$PATH"`. */
  pathVariable: string;
  /**
   * Returns the command that sets PATH to `entries`. The caller has already quoted each entry,
   * unless `quotesWholeAssignment` is true.
   */
  formatSetPath(entries: string[], delimiter: string): string;
  /** True if one pair of quotes surrounds the whole assignment, as in cmd's `set "PATH=a;b"`. */
  quotesWholeAssignment?: boolean;
  /**
   * Returns the text to append to a command so that it also writes `directory` to $GITHUB_PATH.
   * GitHub Actions adds the directories in that file to PATH for later steps.
   * The text starts with a command separator (`;` or `&`).
   */
  formatAddToGithubPath(directory: string): string;
  /**
   * The syntax for running a script that changes this shell, such as `.` or `source`. `suffix` is
   * appended to the script's name: for fish, `.fish` turns `activate` into `activate.fish`.
   */
  source: { command: string; suffix: string };
  /** The text between two commands that run one after the other. */
  separator: string;
  /** The command that deletes a file. */
  removeCommand: string;
  /** The operator that must come before a quoted path to run it, such as `&` in PowerShell. */
  callOperator?: string;
}

/** Matches a word that needs no quotes in any Unix shell. */
const PLAIN_WORD = /^[\w.,:/@+-]+$/;

function createUnixDialect(addQuotes: (text: string) => string): Dialect {
  const quote = (text: string): string => (PLAIN_WORD.test(text) ? text : addQuotes(text));
  return {
    quote,
    expandsTilde: true,
    pathVariable: '"$PATH"',
    formatSetPath: (entries) => `export PATH=${entries.join(':')}`,
    formatAddToGithubPath: (directory) => `; printf '%s\\n' ${quote(directory)} >> "$GITHUB_PATH"`,
    source: { command: '.', suffix: '' },
    separator: '; ',
    removeCommand: 'rm',
  };
}

export const DIALECTS: Record<ShellKind, Dialect> = {
  posix: createUnixDialect(shQuote),
  fish: {
    ...createUnixDialect(fishQuote),
    pathVariable: '$PATH',
    formatSetPath: (entries) => `set -gx PATH ${entries.join(' ')}`,
    source: { command: 'source', suffix: '.fish' },
  },
  tcsh: {
    ...createUnixDialect(tcshQuote),
    // If the user has set `backslash_quote`, tcsh interprets backslashes inside single quotes.
    unquotable: /\\/,
    formatSetPath: (entries) => `setenv PATH ${entries.join(':')}`,
    source: { command: 'source', suffix: '.csh' },
  },
  cmd: {
    // Even inside quotes, cmd expands `%NAME%` and `!NAME!`, and `del` expands wildcards.
    unquotable: /["%!*?<>]/,
    quote: (text) => `"${text}"`,
    pathVariable: '%PATH%',
    formatSetPath: (entries) => `set "PATH=${entries.join(';')}"`,
    quotesWholeAssignment: true,
    formatAddToGithubPath: (directory) =>
      ` & >>"%GITHUB_PATH%" echo ${directory.replace(/[&|()^]/g, '^$&')}`,
    source: { command: 'call', suffix: '.bat' },
    separator: ' & ',
    removeCommand: 'del',
  },
  pwsh: {
    quote: powerShellQuote,
    pathVariable: '$env:PATH',
    formatSetPath: (entries, delimiter) => `$env:PATH = ${entries.join(` + '${delimiter}' + `)}`,
    // Out-File is needed because `>>` writes UTF-16 in Windows PowerShell 5.1.
    formatAddToGithubPath: (directory) =>
      `; ${powerShellQuote(directory)} | Out-File -Append -Encoding utf8 $env:GITHUB_PATH`,
    source: { command: '&', suffix: '.ps1' },
    separator: '; ',
    // Without -LiteralPath, PowerShell treats `[1]` in a file name as a wildcard.
    removeCommand: 'Remove-Item -LiteralPath',
    callOperator: '& ',
  },
};

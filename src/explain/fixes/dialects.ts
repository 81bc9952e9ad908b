// How each kind of shell spells a fix.
import type { ShellKind } from '../../managers/manager';
import { fishQuote, shQuote, tcshQuote } from '../../quote';

export interface Dialect {
  /** What some shell of this kind would act on, however it is quoted. Besides control characters. */
  unquotable?: RegExp;
  quote(text: string): string;
  /** Whether `~/` stands for the home directory. */
  hasTilde?: boolean;
  /** PATH as it is when the fix runs. */
  presentPath: string;
  /** Takes entries that `quoteEntry` has quoted. */
  setPath(entries: string[], delimiter: string): string;
  quoteEntry?(entry: string): string;
  /** GitHub Actions gives later steps the directories in this file. */
  addToGithubPath(directory: string): string;
  /** The command that reads a script, and the ending of the script's variant for this shell. */
  source?: { command: string; suffix: string };
  remove: string;
  /** What stands before a quoted path to run it. */
  run?: string;
}

const PLAIN_WORD = /^[\w.,:/@+-]+$/;
const unlessPlain = (quote: (text: string) => string) => (text: string) =>
  PLAIN_WORD.test(text) ? text : quote(text);

function unixDialect(quoteAlways: Dialect['quote']): Dialect {
  const quote = unlessPlain(quoteAlways);
  return {
    quote,
    hasTilde: true,
    presentPath: '"$PATH"',
    setPath: (entries) => `export PATH=${entries.join(':')}`,
    addToGithubPath: (directory) => `; printf '%s\\n' ${quote(directory)} >> "$GITHUB_PATH"`,
    source: { command: '.', suffix: '' },
    remove: 'rm',
  };
}

/** PowerShell takes typographic quotes for plain ones. */
const pwshQuote = (text: string): string => `'${text.replace(/['‘’‚‛]/g, '$&$&')}'`;

export const DIALECTS: Record<ShellKind, Dialect> = {
  posix: unixDialect(shQuote),
  fish: {
    ...unixDialect(fishQuote),
    presentPath: '$PATH',
    setPath: (entries) => `set -gx PATH ${entries.join(' ')}`,
    source: { command: 'source', suffix: '.fish' },
  },
  tcsh: {
    ...unixDialect(tcshQuote),
    // With `backslash_quote` set, a backslash acts between single quotes too.
    unquotable: /\\/,
    setPath: (entries) => `setenv PATH ${entries.join(':')}`,
    source: { command: 'source', suffix: '.csh' },
  },
  cmd: {
    // Variables expand between quotes, and `del` takes wildcards there.
    unquotable: /["%!*?<>]/,
    quote: (text) => `"${text}"`,
    presentPath: '%PATH%',
    quoteEntry: (entry) => entry,
    setPath: (entries) => `set "PATH=${entries.join(';')}"`,
    addToGithubPath: (directory) =>
      ` & >>"%GITHUB_PATH%" echo ${directory.replace(/[&|()^]/g, '^$&')}`,
    remove: 'del',
  },
  pwsh: {
    quote: pwshQuote,
    presentPath: '$env:PATH',
    setPath: (entries, delimiter) => `$env:PATH = ${entries.join(` + '${delimiter}' + `)}`,
    // In Windows PowerShell 5.1, `>>` writes UTF-16.
    addToGithubPath: (directory) =>
      `; ${pwshQuote(directory)} | Out-File -Append -Encoding utf8 $env:GITHUB_PATH`,
    // Without this, `[1]` in a name is a wildcard.
    remove: 'Remove-Item -LiteralPath',
    run: '& ',
  },
};

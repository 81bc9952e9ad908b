// Quotes text so that a shell reads it as one literal word.

/** Quotes text for a POSIX shell. For example, `it's` becomes `'it'\''s'`. */
export function shQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Quotes text for fish, which needs `'` and `\` to be escaped inside single quotes. */
export function fishQuote(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** Quotes text for tcsh, which treats `!` and newlines as special even inside single quotes. */
export function tcshQuote(text: string): string {
  return shQuote(text).replace(/[!\n]/g, '\\$&');
}

/** Quotes text for PowerShell, which also treats typographic quotes such as ’ as single quotes. */
export function powerShellQuote(text: string): string {
  // The quote characters are written as `\u` escapes so that our JavaScript bundle stays pure
  // ASCII. Node loads ASCII source faster.
  return `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
}

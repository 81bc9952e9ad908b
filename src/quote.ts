export function shQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function fishQuote(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}

/** tcsh expands history, and ends a line, even between single quotes. */
export function tcshQuote(text: string): string {
  return shQuote(text).replace(/[!\n]/g, '\\$&');
}

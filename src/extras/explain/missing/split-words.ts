/** Splits text at white space, so that a long list of names can be written as one string. */
export function splitWords(text: string): string[] {
  return text.trim().split(/\s+/);
}

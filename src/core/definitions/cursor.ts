// Defines the cursor that the alias and function parsers use to move through shell code.

const MAX_NESTING_DEPTH = 2 ** 20;

/** Matches up to the next newline, or up to the end of the text. */
export const REST_OF_LINE = /[^\n]*/y;

/**
 * Tracks a position in a text. Every pattern passed to a method must have the sticky (`y`) flag.
 */
export class Cursor {
  constructor(
    readonly text: string,
    public at = 0,
  ) {}

  get done(): boolean {
    return this.at >= this.text.length;
  }

  /** Returns the character at the cursor, or an empty string at the end of the text. */
  get char(): string {
    return this.text.charAt(this.at);
  }

  /** Checks whether the pattern matches at the cursor, without moving the cursor. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  /**
   * Moves past a match of the pattern. Returns false if the pattern does not match at the cursor.
   */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** Moves past a match of the pattern and returns the matched text, if there is a match. */
  take(pattern: RegExp): string | undefined {
    const start = this.at;
    return this.skip(pattern) ? this.since(start) : undefined;
  }

  /**
   * Jumps to the end of the text if too many quotes or blocks are open. This limits the memory
   * that malformed input can use. Real shell output is never nested so deeply.
   */
  stopIfNestedTooDeeply(stack: readonly string[]): void {
    if (stack.length > MAX_NESTING_DEPTH) this.at = this.text.length;
  }

  /** Returns the text from the offset `start` up to the cursor. */
  since(start: number): string {
    return this.text.slice(start, this.at);
  }
}

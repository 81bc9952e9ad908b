const DEEPEST = 2 ** 20;

/** A place in a text. The patterns given to it must be sticky. */
export class Cursor {
  constructor(
    readonly text: string,
    public at = 0,
  ) {}

  get done(): boolean {
    return this.at >= this.text.length;
  }

  /** The character here, or nothing at the end. */
  get char(): string {
    return this.text.charAt(this.at);
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  take(pattern: RegExp): string | undefined {
    const start = this.at;
    return this.skip(pattern) ? this.since(start) : undefined;
  }

  /** No shell prints nesting this deep, and following it would only eat memory. */
  giveUpIfDeep(open: readonly string[]): void {
    if (open.length > DEEPEST) this.at = this.text.length;
  }

  since(start: number): string {
    return this.text.slice(start, this.at);
  }
}

export const REST_OF_LINE = /[^\n]*/y;

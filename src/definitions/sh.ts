// Just enough of the grammar of the sh family to see where commands start and a function ends.
// What is open lives on an explicit stack, so no depth of nesting can overflow the call stack.
import { Cursor, REST_OF_LINE } from './cursor';
import { shWord } from './word';

/** What the next word would be. */
type Expecting =
  | 'command'
  | 'timed' // after `time`: a reserved word counts, but a command is only an argument
  | 'argument'
  | 'name' // after `function`, `for` and the like
  | 'subject' // the next four are the parts of `case subject in pattern | alternative)`
  | 'in'
  | 'pattern'
  | 'alternative';

/** Inside these, text belongs to one word. Each has its pattern for text without meaning. */
const QUOTINGS = {
  word: /[^ \t\n;&|<>()'"`$\\]*/y,
  '"': /[^"`$\\]*/y,
  '${': /[^}'"`$\\]*/y,
  '"${': /[^}"`$\\]*/y,
  '((': /[^()'"`$\\]*/y,
  '=(': /[^()#'"`$\\]*/y,
  '[[': /[^\]'"`$\\]*/y,
};
type Quoting = keyof typeof QUOTINGS;

/** Inside these are commands. A block goes by the word that closes it. */
type Block = '}' | 'fi' | 'done' | 'esac' | ')' | '$)';

const BLOCKS = new Map<string, Block>([
  ['{', '}'],
  ['if', 'fi'],
  ...['for', 'select', 'while', 'until'].map((word): [string, Block] => [word, 'done']),
]);
const AFTER_RESERVED = new Map<string, Expecting>([
  ...'{ } ! if then elif else fi while until do done esac always'
    .split(' ')
    .map((word): [string, Expecting] => [word, 'command']),
  ...['for', 'select', 'function', 'coproc'].map((word): [string, Expecting] => [word, 'name']),
  ['in', 'argument'],
  ['case', 'subject'],
]);
const AFTER_WORD: Record<Expecting, Expecting> = {
  command: 'argument',
  timed: 'argument',
  argument: 'argument',
  name: 'command',
  subject: 'in',
  in: 'pattern',
  pattern: 'alternative',
  alternative: 'alternative',
};

const BLANKS = /[ \t]+|\\\n/y;
const SHORT_WORD = /[a-z{}![]{1,8}(?![^ \t\n;&|<>()])/y;
const ASSIGNMENT = /[A-Za-z_]\w*(?:\[[^\]\n]{0,256}\])?\+?=/y;
const REDIRECTION = /(?:\d{1,9}|\{\w+\})?(?:<<<|<<-?|[<>]&|&>>?|>>|<>|[<>](?!\())[|!]?[ \t]*/y;
const NEXT_PATTERN = /;;&?|;[&|]/y;
const NO_PARAMETERS = /\([ \t]*\)/y;
const DEEPEST = 2 ** 20;

/** The first words of the simple commands in an alias's value. */
export function shCommands(text: string): string[] {
  const scanner = new Scanner(new Cursor(text));
  scanner.commands = [];
  while (!scanner.cursor.done) scanner.step();
  return scanner.commands;
}

/** Moves from a function's header to its end. False if the text ends first. */
export function skipShFunction(cursor: Cursor, isBash: boolean): boolean {
  const scanner = new Scanner(cursor, isBash);
  while (cursor.skip(/\s+|#[^\n]*/y));
  if (cursor.done) return false;
  do scanner.step();
  while (!cursor.done && !scanner.isAtEndOfCommand());
  return scanner.open.length === 0 || scanner.open[0] === 'word';
}

class Scanner {
  readonly open: (Quoting | Block)[] = [];
  /** Collects command names when set. */
  commands?: string[];
  private expecting: Expecting = 'command';
  /** What to expect again after each open command substitution. */
  private readonly suspended: Expecting[] = [];
  private hereDocuments: { delimiter: string; indented: boolean }[] = [];

  constructor(
    readonly cursor: Cursor,
    private readonly isBash = false,
  ) {}

  step(): void {
    const top = this.open.at(-1);
    // No shell prints anything this deep, and following it would only eat memory.
    if (this.open.length > DEEPEST) this.cursor.at = this.cursor.text.length;
    else if (top && top in QUOTINGS) this.stepInWord(top as Quoting);
    else if (!this.cursor.skip(BLANKS)) this.stepInCommands(top as Block | undefined);
  }

  isAtEndOfCommand(): boolean {
    const { cursor } = this;
    if (this.open.length > 0) return false;
    if (this.hereDocuments.length > 0 || cursor.sees(/[ \t#]/y) || cursor.sees(REDIRECTION)) {
      return false;
    }
    // ksh may print the next function straight after the closing brace.
    return this.expecting === 'command' || cursor.sees(/[\n;&|]/y);
  }

  private stepInCommands(block: Block | undefined): void {
    const { cursor } = this;
    const inPattern = this.expecting === 'pattern' || this.expecting === 'alternative';
    if (cursor.char === '#') cursor.skip(REST_OF_LINE);
    else if (cursor.char === '\n') this.endLine();
    else if (cursor.char === ')') this.closeParenthesis(block);
    else if (cursor.char === '(') this.openParenthesis(inPattern);
    else if (cursor.sees(REDIRECTION)) this.redirect();
    else if (cursor.skip(NEXT_PATTERN)) this.expecting = block === 'esac' ? 'pattern' : 'command';
    else if (cursor.skip(/[;&|]/y)) this.expecting = inPattern ? 'alternative' : 'command';
    else if (!this.takeReservedWord(block)) this.startWord();
  }

  private endLine(): void {
    const { cursor } = this;
    if (this.expecting === 'argument' || this.expecting === 'timed') this.expecting = 'command';
    if (this.hereDocuments.length === 0) cursor.at++;
    // Stops before the newline that follows the last delimiter.
    for (const { delimiter, indented } of this.hereDocuments.splice(0)) {
      while (cursor.skip(indented ? /\n\t*/y : /\n/y) && cursor.take(REST_OF_LINE) !== delimiter);
    }
  }

  private redirect(): void {
    const operator = this.cursor.take(REDIRECTION) ?? '';
    const [hereDocument, dash] = /(?<!<)<<(-?)(?!<)/.exec(operator) ?? [];
    if (!hereDocument) this.open.push('word');
    else this.hereDocuments.push({ delimiter: shWord(this.cursor), indented: dash === '-' });
  }

  private openParenthesis(inPattern: boolean): void {
    const { cursor } = this;
    if (!inPattern && cursor.skip(NO_PARAMETERS)) {
      this.expecting = 'command';
      return;
    }
    cursor.at++;
    const startsCommand = this.expecting === 'command' || this.expecting === 'timed';
    if (startsCommand && cursor.char !== '(') this.open.push(')');
    // Arithmetic, a case pattern, or a zsh glob.
    else if (this.expecting === 'argument') this.open.push('word', '((');
    else this.open.push('((');
    if (this.expecting !== 'argument') this.expecting = 'command';
  }

  private closeParenthesis(block: Block | undefined): void {
    this.cursor.at++;
    if (block === ')' || block === '$)') this.open.pop();
    this.expecting = (block === '$)' && this.suspended.pop()) || 'command';
  }

  private takeReservedWord(block: Block | undefined): boolean {
    const { cursor, expecting } = this;
    if (expecting !== 'command' && expecting !== 'timed' && expecting !== 'pattern') return false;
    const start = cursor.at;
    const word = (block === '}' && cursor.take(/\}/y)) || cursor.take(SHORT_WORD) || '';
    const next = word === '[[' ? 'argument' : AFTER_RESERVED.get(word);
    if (!next || (expecting === 'pattern' && word !== 'esac')) {
      cursor.at = start;
      return false;
    }
    this.expecting = next;
    // Blocks nest, so only those of the outermost kind need counting. `case` changes what
    // parentheses mean, and always counts.
    const closer = BLOCKS.get(word);
    if (word === block) this.open.pop();
    else if (word === 'case') this.open.push('esac');
    else if (word === '[[') this.open.push('[[');
    else if (closer && (block ?? closer) === closer) this.open.push(closer);
    return true;
  }

  private startWord(): void {
    const { cursor, expecting } = this;
    this.open.push('word');
    if (expecting === 'command' && cursor.sees(ASSIGNMENT)) return;
    if (expecting === 'timed' && cursor.char === '-') return;
    if (expecting === 'command' && this.suspended.length === 0) this.noteCommand();
    const isTime = expecting === 'command' && cursor.sees(/time[ \t]/y);
    this.expecting = isTime ? 'timed' : AFTER_WORD[expecting];
  }

  private noteCommand(): void {
    if (!this.commands) return;
    const ahead = new Cursor(this.cursor.text, this.cursor.at);
    const name = shWord(ahead);
    // Before a parenthesis stands a function being defined, or half of a substitution.
    if (name && !ahead.sees(/[ \t]*\(\)|\(/y)) this.commands.push(name);
  }

  private stepInWord(quoting: Quoting): void {
    const { cursor, open } = this;
    cursor.skip(QUOTINGS[quoting]);
    const { char } = cursor;
    if (char === '$') this.stepAtDollar(quoting);
    else if (char === '\\') cursor.at += 2;
    else if (char === "'") this.skipQuoted(/[^']*/y);
    else if (char === '`') this.skipQuoted(/[^`\\]*/y);
    else if (quoting === 'word') this.stepAtWordBoundary();
    else if (cursor.done) return;
    else if (char === '#' && cursor.skip(/(?<=[\s(])#[^\n]*/y)) return;
    else if (char === ']' && cursor.skip(/(?<=[\s)])\]\](?![^\s;&|<>)])/y)) open.pop();
    else {
      cursor.at++;
      if (char === '(') open.push('((');
      else if (char === '"' && quoting !== '"') open.push('"');
      else if (char !== '#' && char !== ']') open.pop();
    }
  }

  private stepAtWordBoundary(): void {
    const { cursor, open } = this;
    if (cursor.skip(/"/y)) open.push('"');
    else if (cursor.skip(/[<>]\(/y)) this.openSubstitution();
    else if (cursor.char !== '(' || cursor.sees(NO_PARAMETERS)) open.pop();
    else open.push(cursor.text[cursor.at++ - 1] === '=' ? '=(' : '((');
  }

  private stepAtDollar(quoting: Quoting): void {
    const { cursor, open } = this;
    const isQuoted = quoting === '"' || quoting === '"${';
    cursor.at++;
    if (cursor.skip(/\((?=\()/y)) open.push('((');
    else if (cursor.skip(/\(/y)) this.openSubstitution();
    // In "${x:-'}", only bash takes the single quote for a quote.
    else if (cursor.skip(/\{/y)) open.push(isQuoted && !this.isBash ? '"${' : '${');
    else if (cursor.char === "'" && !isQuoted) this.skipQuoted(/[^'\\]*/y);
    else cursor.skip(/\$(?![({])/y);
  }

  private openSubstitution(): void {
    this.open.push('$)');
    this.suspended.push(this.expecting);
    this.expecting = 'command';
  }

  /** Moves from an opening quote to just past its partner. */
  private skipQuoted(plain: RegExp): void {
    const { cursor } = this;
    cursor.at++;
    while (cursor.skip(plain) && cursor.char === '\\') cursor.at += 2;
    cursor.at++;
  }
}

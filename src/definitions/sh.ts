// Just enough of the grammar of the sh family to see where commands start and a function ends.
// What is open lives on an explicit stack, so no depth of nesting can overflow the call stack.
import { Cursor, REST_OF_LINE } from './cursor';
import { findStartedCommand } from './precommands';
import { isQuoting, NO_PARAMETERS, type Quoting, stepInWord } from './sh-quoting';
import { INERT_LINES } from './sh-strides';
import type { Command } from './types';
import { shWord } from './unquote';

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

/** Inside these are commands. A block goes by the word that closes it. */
type Block = '}' | 'fi' | 'done' | 'esac' | ')' | '$)' | '$}';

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
/** A closing brace needs no space after it: ksh may print the next function right there. */
const SHORT_WORD = /\}|[a-z{![]{1,8}(?![^ \t\n;&|<>()])/y;
/** `x=`, `x+=` or `x[1]=`. */
const ASSIGNMENT = /[A-Za-z_]\w*(?:\[[^\]\n]{0,256}\])?\+?=/y;
/** `>`, `2>&`, `<<-`, `&>>`, `{fd}<` or `>|`, up to its target. Not `<(`. */
const REDIRECTION = /(?:\d{1,9}|\{\w+\})?(?:<<<|<<-?|[<>]&|&>>?|>>|<>|[<>](?!\())[|!]?[ \t]*/y;
/** In a redirection: `<<` or `<<-`, but not `<<<`. */
const HERE_DOCUMENT = /(?<!<)<<(-?)(?!<)/;
/** The longer ones end a branch of `case`. `&&` and `||` pass as two short ones. */
const SEPARATOR = /;;&?|;[&|]|[;&|]/y;

/** The first words of the simple commands in an alias's value. */
export function shCommands(text: string): Command[] {
  const scanner = new Scanner(new Cursor(text));
  scanner.commands = [];
  while (scanner.cursor.skip(BLANKS));
  while (!scanner.cursor.done) scanner.step();
  return scanner.commands;
}

/** Moves from a function's header to its end. False if the text ends first. */
export function skipShFunction(cursor: Cursor, isBash: boolean): boolean {
  const scanner = new Scanner(cursor, isBash);
  while (cursor.skip(/\s+|#[^\n]*/y));
  if (cursor.done) return false;
  do scanner.step();
  while (!scanner.isAtEndOfCommand());
  return scanner.open.every((open) => open === 'word' || open === 'arguments');
}

class Scanner {
  readonly open: (Quoting | Block)[] = [];
  /** Collects command names when set. */
  commands?: Command[];
  private expecting: Expecting = 'command';
  /** What to expect again after each open command substitution. */
  private readonly suspended: Expecting[] = [];
  private readonly hereDocuments: { delimiter: string; indented: boolean }[] = [];

  constructor(
    readonly cursor: Cursor,
    private readonly isBash = false,
  ) {}

  /** Reads one token, with everything in it up to the next command substitution. */
  step(): void {
    const { cursor, open } = this;
    this.stepInCommands(open.at(-1) as Block | undefined);
    for (let top = open.at(-1); isQuoting(top) && !cursor.done; top = open.at(-1)) {
      const change = stepInWord(cursor, top, this.isBash);
      if (change === 'close') open.pop();
      else if (change === '$)' || change === '$}') this.openSubstitution(change);
      else if (change) open.push(change);
      cursor.giveUpIfDeep(open);
    }
    cursor.giveUpIfDeep(open);
    while (cursor.skip(BLANKS));
  }

  isAtEndOfCommand(): boolean {
    const { cursor } = this;
    if (cursor.done) return true;
    if (this.open.length > 0) return false;
    if (this.hereDocuments.length > 0 || cursor.char === '#' || cursor.sees(REDIRECTION)) {
      return false;
    }
    return this.expecting === 'command' || cursor.sees(/[\n;&|]/y);
  }

  private stepInCommands(block: Block | undefined): void {
    const { cursor } = this;
    const { char } = cursor;
    if (char === '#') cursor.skip(REST_OF_LINE);
    else if (char === '\n') this.endLine(block);
    else if (char === ')') this.closeParenthesis(block);
    else if (char === '(') this.openParenthesis();
    else if ('<>&{0123456789'.includes(char) && cursor.sees(REDIRECTION)) this.redirect();
    else if (';&|'.includes(char)) this.separate(block);
    else if (!this.takeReservedWord(block)) this.startWord();
  }

  private get inPattern(): boolean {
    return this.expecting === 'pattern' || this.expecting === 'alternative';
  }

  private separate(block: Block | undefined): void {
    const endsBranch = this.cursor.take(SEPARATOR)?.length !== 1;
    if (endsBranch && block === 'esac') this.expecting = 'pattern';
    else this.expecting = this.inPattern ? 'alternative' : 'command';
  }

  private endLine(block: Block | undefined): void {
    const { cursor } = this;
    if (this.expecting === 'argument' || this.expecting === 'timed') this.expecting = 'command';
    if (this.hereDocuments.length > 0) {
      this.skipHereDocuments();
      return;
    }
    const countsOnlyBraces = (block === '}' || block === 'esac') && !this.commands;
    if (countsOnlyBraces && this.expecting === 'command') cursor.skip(INERT_LINES);
    cursor.skip(/[ \t\n]+/y);
  }

  /** Stops before the newline that follows the last delimiter. */
  private skipHereDocuments(): void {
    const { cursor } = this;
    for (const { delimiter, indented } of this.hereDocuments.splice(0)) {
      while (cursor.skip(indented ? /\n\t*/y : /\n/y) && cursor.take(REST_OF_LINE) !== delimiter);
    }
  }

  private redirect(): void {
    const operator = this.cursor.take(REDIRECTION) ?? '';
    const [hereDocument, dash] = HERE_DOCUMENT.exec(operator) ?? [];
    if (!hereDocument) this.open.push('word');
    else this.hereDocuments.push({ delimiter: shWord(this.cursor), indented: dash === '-' });
  }

  private openParenthesis(): void {
    const { cursor } = this;
    if (!this.inPattern && cursor.skip(NO_PARAMETERS)) {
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
    this.expecting = 'command';
    if (block === ')') this.open.pop();
    else if (block === '$)') this.closeSubstitution();
  }

  private takeReservedWord(block: Block | undefined): boolean {
    const { cursor, expecting } = this;
    if (expecting !== 'command' && expecting !== 'timed' && expecting !== 'pattern') return false;
    const start = cursor.at;
    const word = cursor.take(SHORT_WORD) ?? '';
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
    else if (word === '}' && block === '$}') this.closeSubstitution();
    else if (word === '{' && block === '$}') this.open.push('}');
    else if (word === 'case') this.open.push('esac');
    else if (word === '[[') this.open.push('[[');
    else if (closer && (block ?? closer) === closer) this.open.push(closer);
    return true;
  }

  private startWord(): void {
    const { cursor, expecting } = this;
    const isCommand = expecting === 'command';
    const isPrefix = isCommand
      ? cursor.sees(ASSIGNMENT)
      : expecting === 'timed' && cursor.char === '-';
    if (!isPrefix) {
      if (isCommand && this.suspended.length === 0) this.commands?.push(...commandAt(cursor));
      this.expecting = isCommand && cursor.sees(/time[ \t]/y) ? 'timed' : AFTER_WORD[expecting];
    }
    this.open.push(this.expecting === 'argument' ? 'arguments' : 'word');
  }

  private closeSubstitution(): void {
    this.open.pop();
    this.expecting = this.suspended.pop() ?? 'command';
  }

  private openSubstitution(block: '$)' | '$}'): void {
    this.open.push(block);
    this.suspended.push(this.expecting);
    this.expecting = 'command';
  }
}

function commandAt({ text, at }: Cursor): Command[] {
  const ahead = new Cursor(text, at);
  const name = shWord(ahead);
  // Before a parenthesis stands a function being defined, or half of a substitution.
  return name && !ahead.sees(/[ \t]*\(\)|\(/y)
    ? [{ name, isQuoted: ahead.since(at) !== name, starts: findStartedCommand(name, ahead) }]
    : [];
}

// Parses just enough of the syntax of bash, zsh, ksh and similar shells to find the commands in an
// alias and the end of a function. The scanner keeps its own stack instead of recursing, so deeply
// nested input cannot overflow the call stack.
import { Cursor, REST_OF_LINE } from './cursor';
import { dropOwnFunctions, type OwnFunctions } from './own-functions';
import { findStartedCommand } from './precommands';
import {
  EMPTY_PARENTHESES,
  isWordContext,
  type Substitution,
  stepInWord,
  type WordContext,
} from './sh-quoting';
import { SIMPLE_LINES } from './sh-skip-patterns';
import { type Command, MAX_ALIAS_COMMANDS } from './types';
import { readShWord } from './unquote';

/** Says what the scanner expects the next word to be, such as a command name or an argument. */
type WordRole =
  | 'command'
  // 'timed' is the word after `time`. It can be a keyword, as in `time if …`, or an argument.
  | 'timed'
  | 'argument'
  // 'name' is the word after `function`, `for`, `select` or `coproc`, such as `i` in `for i`.
  | 'name'
  // These four roles are the words of a `case` statement. In `case $x in a | b)`, `$x` is the
  // 'subject', `a` is the 'pattern' and `b` is an 'alternative'.
  | 'subject'
  | 'in'
  | 'pattern'
  | 'alternative';

/** Identifies a block of commands by the token that closes it, such as 'fi' for an `if` block. */
type Block = '}' | 'fi' | 'done' | 'esac' | ')' | Substitution;

interface HereDocument {
  delimiter: string;
  /** If true, the operator is `<<-`, which allows tabs before the closing delimiter. */
  allowsTabs: boolean;
}

/** Maps a keyword that opens a block to the keyword that closes the block. */
const CLOSING_KEYWORDS = new Map<string, Block>([
  ['{', '}'],
  ['if', 'fi'],
  ['for', 'done'],
  ['select', 'done'],
  ['while', 'done'],
  ['until', 'done'],
]);

const KEYWORDS_BEFORE_COMMAND = '{ } ! if then elif else fi while until do done esac always';
const KEYWORDS_BEFORE_NAME = 'for select function coproc';

/**
 * Maps each shell keyword to the kind of word that comes next. For example, `then` is followed by a
 * command, and `for` is followed by a name.
 */
const ROLE_AFTER_KEYWORD = new Map<string, WordRole>([
  ...KEYWORDS_BEFORE_COMMAND.split(' ').map((keyword) => [keyword, 'command'] as const),
  ...KEYWORDS_BEFORE_NAME.split(' ').map((keyword) => [keyword, 'name'] as const),
  ['in', 'argument'],
  ['[[', 'argument'],
  ['case', 'subject'],
]);

/**
 * Maps the role of an ordinary word (not a keyword) to the role of the next word. For example, a
 * command name is followed by an argument.
 */
const ROLE_AFTER_WORD: Record<WordRole, WordRole> = {
  command: 'argument',
  timed: 'argument',
  argument: 'argument',
  name: 'command',
  subject: 'in',
  in: 'pattern',
  pattern: 'alternative',
  alternative: 'alternative',
};

/** Matches spaces and tabs, or a backslash that continues the line. */
const BLANKS = /[ \t]+|\\\n/y;
const BLANKS_AND_NEWLINES = /[ \t\n]+/y;
const WHITE_SPACE_OR_COMMENT = /\s+|#[^\n]*/y;
const NEWLINE = /\n/y;
const NEWLINE_AND_TABS = /\n\t*/y;
/**
 * Matches a word that could be a keyword, such as `if`, `{` or `[[`. A `}` matches even without a
 * blank after it, because ksh may print the next function directly after the brace.
 */
const POSSIBLE_KEYWORD = /\}|[a-z{![]{1,8}(?![^ \t\n;&|<>()])/y;
/** Matches the `time ` in `time make`. */
const TIME_KEYWORD = /time[ \t]/y;
/** Matches the start of a variable assignment: `x=`, `x+=` or `x[1]=`. */
const ASSIGNMENT = /[A-Za-z_]\w*(?:\[[^\]\n]{0,256}\])?\+?=/y;
/**
 * Matches a redirection operator, such as `>`, `2>&`, `<<-`, `&>>`, `{fd}<` or `>|`, and the blanks
 * after it. The process substitutions `<(…)` and `>(…)` do not match.
 */
const REDIRECTION = /(?:\d{1,9}|\{\w+\})?(?:<<<|<<-?|[<>]&|&>>?|>>|<>|[<>](?!\())[|!]?[ \t]*/y;
const FIRST_CHARS_OF_REDIRECTION = '<>&{0123456789';
/** Matches the here-document operators `<<` and `<<-`, but not the here-string operator `<<<`. */
const HERE_DOCUMENT_OPERATOR = /(?<!<)<<(-?)(?!<)/;
/**
 * Matches `;`, `&` or `|`, or the end of a `case` branch: `;;`, `;;&`, `;&` or `;|`.
 * The operators `&&` and `||` are read as two separators.
 */
const SEPARATOR = /;;&?|;[&|]|[;&|]/y;
/** Matches a character that ends a command: a newline, `;`, `&` or `|`. */
const END_OF_COMMAND = /[\n;&|]/y;
/**
 * Matches a parenthesis that shows that the previous word is not a command name. Examples are the
 * function definition `name ()` and the substitution `$(pwd)`.
 */
const PARENTHESIS_AFTER_WORD = /[ \t]*\(\)|\(/y;

/** Returns the commands that an alias runs, such as `ls` and `less` for `ls -l | less`. */
export function findShCommands(text: string): Command[] {
  const cursor = new Cursor(text);
  const commands: Command[] = [];
  const scanner = new Scanner(cursor, false, commands);
  while (cursor.skip(BLANKS));
  while (!cursor.done && commands.length <= MAX_ALIAS_COMMANDS) scanner.step();
  return dropOwnFunctions(commands, scanner.functions, text);
}

/**
 * Moves the cursor from the end of a function header, such as `name ()`, to the end of the body.
 * Returns false if the text ends before the body does.
 */
export function skipShFunction(cursor: Cursor, isBash: boolean): boolean {
  const scanner = new Scanner(cursor, isBash);
  while (cursor.skip(WHITE_SPACE_OR_COMMENT));
  if (cursor.done) return false;
  do {
    scanner.step();
  } while (!scanner.isAtEndOfCommand());
  return !scanner.hasUnclosedConstruct();
}

/** Reads shell code token by token, and tracks which blocks, quotes and expansions are open. */
class Scanner {
  /** Lists the open blocks, quotes and expansions, from the outermost to the innermost. */
  private readonly stack: (WordContext | Block)[] = [];
  private nextRole: WordRole = 'command';
  /**
   * A stack of saved `nextRole` values. The scanner pushes `nextRole` when it enters a command
   * substitution, `$(…)`, and restores it at the closing `)`.
   */
  private readonly savedRoles: WordRole[] = [];
  /**
   * Lists the here-documents, such as `<<EOF`, that were opened on the current line. Their text
   * starts on the next line and has not been read yet.
   */
  private readonly hereDocuments: HereDocument[] = [];

  /** The functions that the code defines. They are recorded only together with the commands. */
  readonly functions: OwnFunctions = new Map();

  /** If a `commands` array is passed, the scanner appends each command that it finds. */
  constructor(
    private readonly cursor: Cursor,
    private readonly isBash: boolean,
    private readonly commands?: Command[],
  ) {}

  /**
   * Reads one token. If the token contains a command substitution, the cursor stops after the `$(`,
   * and later calls read the commands inside.
   */
  step(): void {
    const { cursor, stack } = this;
    // The cast is safe, because the previous call's `for` loop popped every open word and quote.
    this.readToken(stack.at(-1) as Block | undefined);
    for (let top = stack.at(-1); isWordContext(top) && !cursor.done; top = stack.at(-1)) {
      const change = stepInWord(cursor, top, this.isBash);
      if (change === 'close') stack.pop();
      else if (change === '$)' || change === '$}') this.openSubstitution(change);
      else if (change) stack.push(change);
      cursor.stopIfNestedTooDeeply(stack);
    }
    cursor.stopIfNestedTooDeeply(stack);
    while (cursor.skip(BLANKS));
  }

  /**
   * Checks whether the outermost command has ended, including its redirections and here-documents.
   */
  isAtEndOfCommand(): boolean {
    const { cursor } = this;
    if (cursor.done) return true;
    if (this.stack.length > 0 || this.hereDocuments.length > 0) return false;
    if (cursor.char === '#' || cursor.sees(REDIRECTION)) return false;
    return this.nextRole === 'command' || cursor.sees(END_OF_COMMAND);
  }

  /**
   * Checks whether a block, quote or expansion is still open. The stack entries 'word' and
   * 'arguments' do not count, because unquoted text has no closing delimiter.
   */
  hasUnclosedConstruct(): boolean {
    return this.stack.some((construct) => construct !== 'word' && construct !== 'arguments');
  }

  /**
   * Reads a comment, newline, operator or keyword. For an ordinary word, this method only pushes a
   * stack entry, which tells `step` to read the word. `block` is the innermost open block.
   */
  private readToken(block: Block | undefined): void {
    const { cursor } = this;
    const { char } = cursor;
    if (char === '#') cursor.skip(REST_OF_LINE);
    else if (char === '\n') this.readNewline(block);
    else if (char === ')') this.readClosingParenthesis(block);
    else if (char === '(') this.readOpeningParenthesis();
    else if (isAtRedirection(cursor, char)) this.readRedirection();
    else if (';&|'.includes(char)) this.readSeparator(block);
    else if (!this.readKeyword(block)) this.startWord();
  }

  private get isInCasePattern(): boolean {
    return this.nextRole === 'pattern' || this.nextRole === 'alternative';
  }

  private readSeparator(block: Block | undefined): void {
    const separator = this.cursor.take(SEPARATOR) ?? '';
    const endsCaseBranch = block === 'esac' && separator.length > 1;
    if (endsCaseBranch) this.nextRole = 'pattern';
    else this.nextRole = this.isInCasePattern ? 'alternative' : 'command';
  }

  private readNewline(block: Block | undefined): void {
    const { cursor } = this;
    if (this.nextRole === 'argument' || this.nextRole === 'timed') this.nextRole = 'command';
    if (this.hereDocuments.length > 0) {
      this.skipHereDocuments();
      return;
    }
    // `this.commands` is undefined when we are only looking for the end of a function. We can then
    // save time by skipping lines that cannot end the current `{ … }` or `case` block.
    const needsOnlyBlockEnd = (block === '}' || block === 'esac') && !this.commands;
    if (needsOnlyBlockEnd && this.nextRole === 'command') cursor.skip(SIMPLE_LINES);
    cursor.skip(BLANKS_AND_NEWLINES);
  }

  /**
   * Skips the text of every here-document that was opened on the current line. The cursor stops
   * just after the closing delimiter, such as `EOF`, of the last here-document.
   */
  private skipHereDocuments(): void {
    const { cursor } = this;
    for (const { delimiter, allowsTabs } of this.hereDocuments.splice(0)) {
      const lineStart = allowsTabs ? NEWLINE_AND_TABS : NEWLINE;
      while (cursor.skip(lineStart)) {
        if (cursor.take(REST_OF_LINE) === delimiter) break;
      }
    }
  }

  private readRedirection(): void {
    const operator = this.cursor.take(REDIRECTION) ?? '';
    const [hereDocument, dash] = HERE_DOCUMENT_OPERATOR.exec(operator) ?? [];
    if (hereDocument) {
      this.hereDocuments.push({ delimiter: readShWord(this.cursor), allowsTabs: dash === '-' });
    } else {
      this.stack.push('word');
    }
  }

  private readOpeningParenthesis(): void {
    const { cursor, stack, nextRole } = this;
    if (!this.isInCasePattern && cursor.skip(EMPTY_PARENTHESES)) {
      this.nextRole = 'command';
      return;
    }
    cursor.at++;
    if (nextRole === 'argument') {
      // In an argument, a parenthesis starts a zsh glob such as `(a|b).txt`.
      stack.push('word', '((');
      return;
    }
    // The stack entry ')' makes the scanner read the commands in a subshell. The entry '((' makes
    // it skip text that has no commands: arithmetic such as `((i++))`, or a `case` pattern.
    const isSubshell = (nextRole === 'command' || nextRole === 'timed') && cursor.char !== '(';
    stack.push(isSubshell ? ')' : '((');
    this.nextRole = 'command';
  }

  private readClosingParenthesis(block: Block | undefined): void {
    this.cursor.at++;
    this.nextRole = 'command';
    if (block === ')') this.stack.pop();
    else if (block === '$)') this.closeSubstitution();
  }

  /**
   * Reads a keyword such as `if`. Returns false without moving if the next word is not a keyword.
   */
  private readKeyword(block: Block | undefined): boolean {
    const { cursor, nextRole } = this;
    if (nextRole !== 'command' && nextRole !== 'timed' && nextRole !== 'pattern') return false;
    const start = cursor.at;
    const word = cursor.take(POSSIBLE_KEYWORD) ?? '';
    const roleAfterKeyword = ROLE_AFTER_KEYWORD.get(word);
    const isCasePattern = nextRole === 'pattern' && word !== 'esac';
    if (!roleAfterKeyword || isCasePattern) {
      cursor.at = start;
      return false;
    }
    if (word === 'function') this.recordFunction();
    this.nextRole = roleAfterKeyword;
    this.openOrCloseBlock(word, block);
    return true;
  }

  /**
   * Updates the stack if `keyword` opens or closes a block. `block` is the innermost open block.
   *
   * Most nested blocks cannot be confused with `block` and are ignored, such as `if … fi` inside
   * `{ … }`. `case` is always tracked, because the `)` after a pattern could be mistaken for the
   * end of a subshell.
   */
  private openOrCloseBlock(keyword: string, block: Block | undefined): void {
    const { stack } = this;
    const closingKeyword = CLOSING_KEYWORDS.get(keyword);
    if (keyword === block) stack.pop();
    else if (keyword === '}' && block === '$}') this.closeSubstitution();
    else if (keyword === '{' && block === '$}') stack.push('}');
    else if (keyword === 'case') stack.push('esac');
    else if (keyword === '[[') stack.push('[[');
    else if (closingKeyword && (!block || block === closingKeyword)) stack.push(closingKeyword);
  }

  private startWord(): void {
    const { cursor, nextRole } = this;
    if (!this.isAtCommandPrefix()) {
      const isCommand = nextRole === 'command';
      if (isCommand) this.recordCommand();
      this.nextRole = isCommand && cursor.sees(TIME_KEYWORD) ? 'timed' : ROLE_AFTER_WORD[nextRole];
    }
    this.stack.push(this.nextRole === 'argument' ? 'arguments' : 'word');
  }

  /**
   * Checks whether the word at the cursor comes before the command name, such as `X=1` in `X=1 ls`
   * or `-p` in `time -p ls`.
   */
  private isAtCommandPrefix(): boolean {
    if (this.nextRole === 'command') return this.cursor.sees(ASSIGNMENT);
    return this.nextRole === 'timed' && this.cursor.char === '-';
  }

  /** Adds the command at the cursor to `commands`, unless it is inside a command substitution. */
  private recordCommand(): void {
    if (!this.commands || this.savedRoles.length > 0) return;
    const command = peekCommand(this.cursor);
    // A word that is no command is the name in `name ()`, or an expansion that matches no call.
    if (command) this.commands.push(command);
    else this.recordFunction();
  }

  /** Adds the next word to `functions`. */
  private recordFunction(): void {
    if (!this.commands) return;
    const lookahead = new Cursor(this.cursor.text, this.cursor.at);
    lookahead.skip(BLANKS);
    const name = readShWord(lookahead);
    if (!this.functions.has(name)) this.functions.set(name, this.commands.length);
  }

  private openSubstitution(substitution: Substitution): void {
    this.stack.push(substitution);
    this.savedRoles.push(this.nextRole);
    this.nextRole = 'command';
  }

  private closeSubstitution(): void {
    this.stack.pop();
    this.nextRole = this.savedRoles.pop() ?? 'command';
  }
}

/**
 * Checks whether a redirection such as `2>` starts at the cursor. `char` is the character at the
 * cursor. Testing `char` first avoids running the slower regex on most words.
 */
function isAtRedirection(cursor: Cursor, char: string): boolean {
  return FIRST_CHARS_OF_REDIRECTION.includes(char) && cursor.sees(REDIRECTION);
}

/** Returns the command whose name starts at the cursor, without moving the cursor. */
function peekCommand({ text, at }: Cursor): Command | undefined {
  const lookahead = new Cursor(text, at);
  const name = readShWord(lookahead);
  if (!name || lookahead.sees(PARENTHESIS_AFTER_WORD)) return undefined;
  const isQuoted = lookahead.since(at) !== name;
  return { name, isQuoted, starts: findStartedCommand(name, lookahead) };
}

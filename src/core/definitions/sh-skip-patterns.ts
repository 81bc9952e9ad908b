// Builds regexes that let the scanner in sh.ts skip long stretches of simple shell code. The
// regexes only improve speed: the scanner handles any text that they do not match.
//
// One long regex match is several times faster than the scanner's loop, because this process
// usually exits before V8 optimizes the loop. Upper bounds such as `{0,64}` limit backtracking.

/** Matches a simple expansion or escape, such as `${name}`, `${list[$i]}`, `$x`, `$#` or `\"`. */
const EXPANSION = /\$\{(?![\s|])[^\n}'"`$\\]*(?:\$\w[^\n}'"`$\\]*)?\}|\$[\w#?@*]|\\./.source;
const TEXT_IN_DOUBLE_QUOTES = /[^\n"`$\\]*/.source;
/** Matches a single-quoted string on one line, such as `'a b'`. */
const SINGLE_QUOTED = /'[^\n']*'/.source;
/**
 * Matches a one-line string in double quotes, such as `"$HOME/bin"`. A string that contains a
 * command substitution does not match.
 */
const DOUBLE_QUOTED = `"${TEXT_IN_DOUBLE_QUOTES}(?:(?:${EXPANSION})${TEXT_IN_DOUBLE_QUOTES}){0,16}"`;
const EXPANSION_OR_STRING = `${EXPANSION}|${SINGLE_QUOTED}|${DOUBLE_QUOTED}`;

/**
 * Builds a sticky regex that matches a mix of two patterns, `plainText` and `embedded`. By default,
 * `embedded` matches a simple expansion such as `$HOME` or a quoted string such as `"a b"`.
 */
export function createSkipPattern(plainText: RegExp, embedded = EXPANSION_OR_STRING): RegExp {
  const { source } = plainText;
  return new RegExp(`${source}(?:(?:${embedded})${source}){0,64}`, 'y');
}

/**
 * This negative lookahead rejects two kinds of line that are not safe to skip:
 * - a line with `case` syntax: the words `case` and `esac`, or the operators `;;`, `;&` and `;|`
 * - a line whose last parenthesis is `(`, such as `list=(`
 */
const NO_CASE_OR_OPEN_PARENTHESIS = /(?![^\n]*(?:case|esac|;[;&|]|\([^\n()]*\n))/.source;
/**
 * Matches simple shell code within one line, such as `x=$(ls "$dir")`. The match stops at an
 * unquoted brace, `#` or `<`, which could mark a block, a comment or a here-document.
 */
const SIMPLE_CODE = createSkipPattern(/[^\n{}#<'"`$\\]*/, `${EXPANSION_OR_STRING}|\\$\\(`).source;

/**
 * Matches whole lines that cannot open or close a `{ … }` or `case` block, such as `echo "$x"`.
 * Most lines in the body of a function are of this kind.
 */
export const SIMPLE_LINES = new RegExp(
  `(?:\\n${NO_CASE_OR_OPEN_PARENTHESIS}${SIMPLE_CODE}(?=\\n)){0,256}`,
  'y',
);

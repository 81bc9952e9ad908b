// Shortcuts for the sh scanner, which reads a real dump before V8 has optimised anything. A long
// stride in a regular expression is then several times faster than steps in JavaScript. Whatever
// these do not match is left to those steps. The counts are bounded to bound backtracking.

/** `${name}`, `${list[$i]}`, `$name`, `$#` or an escaped character. */
const EXPANSION = /\$\{(?![\s|])[^\n}'"`$\\]*(?:\$\w[^\n}'"`$\\]*)?\}|\$[\w#?@*]|\\./.source;
const IN_QUOTES = /[^\n"`$\\]*/.source;
/** A quote or expansion that stays on one line, with no command in it. */
const FLAT = `${EXPANSION}|'[^\\n']*'|"${IN_QUOTES}(?:(?:${EXPANSION})${IN_QUOTES}){0,16}"`;

/** Plain text, with flat pieces in it. */
export function stride({ source: plain }: RegExp, piece = FLAT): RegExp {
  return new RegExp(`${plain}(?:(?:${piece})${plain}){0,64}`, 'y');
}

const NO_CASE_OR_OPEN_PARENTHESIS = /(?![^\n]*(?:case|esac|;[;&|]|\([^\n()]*\n))/.source;
const NO_BRACE_COMMENT_OR_HERE_DOCUMENT = stride(/[^\n{}#<'"`$\\]*/, `${FLAT}|\\$\\(`).source;

/** Whole lines that leave the count of braces as it is. Most of a dump is such lines. */
export const INERT_LINES = new RegExp(
  `(?:\\n${NO_CASE_OR_OPEN_PARENTHESIS}${NO_BRACE_COMMENT_OR_HERE_DOCUMENT}(?=\\n)){0,256}`,
  'y',
);

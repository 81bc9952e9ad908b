// A script's first line, as the kernel and env read it.
import { decode } from '../../../bytes';

export interface Shebang {
  interpreter: string;
  /** The program that `env` will look for, where that is certain. */
  program?: string | undefined;
  pipInterpreter?: string | undefined;
  /** `env -S` changes the interpreter's environment, and so what it finds. */
  setsVariables: boolean;
  /** It may work when a shell reads it, as shells do with a file that the kernel refuses. */
  suitsShell: boolean;
  /** Where a carriage return at the end of the line ends up. */
  carriageReturn?: 'in-name' | 'in-argument' | undefined;
  /** What stands before the `#!`, and so hides it from the kernel. */
  before: string;
  /** Where the kernel stops reading a line that is too long. */
  cut?: 'in-name' | 'in-argument' | undefined;
}

/** What stands before, the interpreter, and its one argument: `#! /usr/bin/env node`. */
const LINE = /^(\s*)#![ \t]*([^ \t\r\n\0]*)([^\n\0]*)/;
const SPLIT_OPTION = /^(?:-v?S|--split-string=?)\s*/;
/** `-u NAME` and `NAME=value`. Any other option, or a new PATH, may change where env looks. */
const HARMLESS_SETTINGS = /^(?:(?:-u\s*\w+|(?!PATH=)\w+=[^\s'"\\]*)\s+)*/;
/** A word that is no option or setting, with nothing in it for env to expand. */
const PLAIN_WORD = /^[^-\s=$'"\\#][^\s=$'"\\]*(?=\s|$)/;
/** `exec tclsh "$0"`, in a script that is also valid for sh. */
const RESTARTS_ITSELF = /\bexec\b.{0,200}\$\{?0/;
/** pip's second line, for an interpreter whose path is long or has a blank. */
const PIP_EXEC = /^#!.*\n'''exec' +(?:"(\/[^"$`\\\n]*)"|'(\/[^'\n]*)'|(\/[^\s"'$`\\]*)) /;

export function readShebang(head: Buffer, os: string): Shebang | undefined {
  // Git Bash starts scripts by rules of its own, which are not followed.
  if (os === 'win32') return undefined;
  const text = decode(head);
  const [whole = '', before = '', interpreter, rest = ''] = LINE.exec(text) ?? [];
  if (interpreter === undefined) return undefined;
  const argument = rest.trim();
  const cut = findTruncation(whole.slice(before.length), rest, os);
  const isEnv = /(^|\/)env$/.test(interpreter) && !cut;
  const program = isEnv ? programForEnv(argument, os) : undefined;
  const pipInterpreter = PIP_EXEC.exec(text)?.slice(1).find(Boolean);
  const setsVariables = isEnv && /=|(^|\s)-u/.test(argument.replace(SPLIT_OPTION, ''));
  const suitsShell = /sh$/.test(program ?? interpreter) || RESTARTS_ITSELF.test(text);
  const shebang = { interpreter, program, pipInterpreter, setsVariables, suitsShell, before, cut };
  if (!rest.endsWith('\r')) return shebang;
  const endsInName = rest === '\r' || (program !== undefined && argument === program);
  return { ...shebang, carriageReturn: endsInName ? 'in-name' : 'in-argument' };
}

/** macOS refuses a line that does not end in time. Linux refuses only a name that does not. */
function findTruncation(line: string, argument: string, os: string): Shebang['cut'] {
  const length = Buffer.byteLength(line);
  if (os === 'darwin') return length >= 512 ? 'in-name' : undefined;
  if (length <= 255 || (os !== 'linux' && os !== 'android')) return undefined;
  return length - Buffer.byteLength(argument) > 255 ? 'in-name' : 'in-argument';
}

function programForEnv(argument: string, os: string): string | undefined {
  const [split] = SPLIT_OPTION.exec(argument) ?? [];
  // Without -S, all but macOS pass the rest of the line as one word.
  if (split === undefined && os !== 'darwin')
    return /^-|=|^$/.test(argument) ? undefined : argument;
  const rest = argument.slice(split?.length).replace(HARMLESS_SETTINGS, '');
  return PLAIN_WORD.exec(rest)?.[0];
}

// Parses a script's #! line in the same way as the kernel and the `env` command do.
import { decode } from '../../../../core/bytes';

export interface Shebang {
  /** The path that follows `#!`, such as `/usr/bin/env`. Empty if the line names no interpreter. */
  interpreter: string;
  /**
   * For `#!/usr/bin/env node`, this is `node`. Undefined if the line does not use `env`, or if we
   * cannot parse the arguments of `env`.
   */
  envProgram?: string | undefined;
  /**
   * The path of Python, if pip wrote that path on the script's second line, below `#!/bin/sh`. pip
   * does this when the path contains a space or is too long for a #! line.
   */
  pipInterpreter?: string | undefined;
  /**
   * True if `env` finds no program on the line. It then takes the script itself for the program,
   * and so runs the script again for ever.
   */
  envLoops?: boolean | undefined;
  /** Says what env does to variables before it starts `envProgram`, as in `-S LANG=C perl`. */
  variableChange?: 'sets' | 'unsets' | undefined;
  /**
   * If true, the script may still work when it is run as a shell script, as a `#!/bin/sh` script
   * does. Shells run a file that way when the kernel rejects its #! line.
   */
  mayWorkInShell: boolean;
  /**
   * Set if the #! line ends in a carriage return. Says whether that character ends up in the
   * interpreter's name (`#!/bin/sh\r`) or in an argument (`#!/bin/sh -e\r`).
   */
  carriageReturn?: 'in-name' | 'in-argument' | undefined;
  /**
   * Any whitespace or byte-order mark before the `#!`. If there is any, the kernel does not
   * recognize the #! line.
   */
  leadingText: string;
  /** Set if the #! line is too long. Says whether the kernel rejects or truncates the line. */
  overflow?: 'rejected' | 'truncated' | undefined;
}

/**
 * Matches a line such as `#! /usr/bin/env node`. Captures the text before `#!`, the interpreter,
 * and the rest of the line. The first group also captures a byte-order mark, which `\s` matches.
 */
const SHEBANG_LINE = /^(\s*)#![ \t]*([^ \t\r\n\0]*)([^\n\0]*)/;
const ENV_COMMAND = /(^|\/)env$/;
/** Matches the -S option, which makes env split the rest of the line into words. */
const SPLIT_OPTION = /^(?:-v?S|--split-string=?)\s*/;
/**
 * Matches `-u NAME` and `NAME=value` before the program's name in an `env` command.
 * Does not match a change to PATH or any option other than `-u`, because those arguments may change
 * where `env` looks for the program.
 */
const VARIABLE_ARGUMENTS = /^(?:(?:-u\s*(?!PATH\b)\w+|(?!PATH=)\w+=[^\s'"\\]*)\s+)*/;
/**
 * Matches a plain program name, such as `node`, at the start of the text. Does not match an option,
 * an assignment, or a word that contains quotes, backslashes or `$`.
 */
const PLAIN_WORD = /^[^-\s=$'"\\#][^\s=$'"\\]*(?=\s|$)/;
/** Matches a command such as `exec tclsh "$0"`, which reruns the script in another interpreter. */
const RESTARTS_ITSELF = /\bexec\b.{0,200}\$\{?0/;
/**
 * Matches the start of a script that pip installed, and captures the path of Python. If that path
 * is long or contains a space, pip puts it on the second line, with or without quotes:
 *
 *     #!/bin/sh
 *     '''exec' "/my env/bin/python" "$0" "$@"
 */
const PIP_EXEC = /^#!.*\n'''exec' +(?:"(\/[^"$`\\\n]*)"|'(\/[^'\n]*)'|(\/[^\s"'$`\\]*)) /;

const MAX_LINUX_LINE_BYTES = 255;
const MAX_MACOS_LINE_BYTES = 511;

/** Parses the #! line in the first bytes of a file. Returns undefined if there is no such line. */
export function readShebang(head: Buffer, os: string): Shebang | undefined {
  // Windows does not use #! lines. Git Bash does, but its rules are not implemented here.
  if (os === 'win32') return undefined;
  const text = decode(head);
  const match = SHEBANG_LINE.exec(text);
  if (!match) return undefined;

  const [matchedText, leadingText = '', interpreter = '', rest = ''] = match;
  const argument = rest.trim();
  const overflow = checkLineLength(matchedText.slice(leadingText.length), rest, os);
  const usesEnv = ENV_COMMAND.test(interpreter) && !overflow;
  const { envProgram, envLoops, variableChange } = usesEnv ? readEnvArguments(argument, os) : {};
  const isShellScript = (envProgram ?? interpreter).endsWith('sh');
  return {
    interpreter,
    envProgram,
    pipInterpreter: PIP_EXEC.exec(text)?.slice(1).find(Boolean),
    envLoops: envLoops && rest !== '\r',
    variableChange,
    mayWorkInShell: isShellScript || RESTARTS_ITSELF.test(text),
    carriageReturn: locateCarriageReturn(rest, envProgram),
    leadingText,
    overflow,
  };
}

/**
 * Says whether the kernel rejects or truncates an overlong #! line. Returns undefined if the line
 * fits. Linux truncates the line as long as the interpreter's path fits. macOS never truncates.
 */
function checkLineLength(line: string, argument: string, os: string): Shebang['overflow'] {
  const lineBytes = Buffer.byteLength(line);
  if (os === 'darwin') return lineBytes > MAX_MACOS_LINE_BYTES ? 'rejected' : undefined;
  const isLinux = os === 'linux' || os === 'android';
  if (!isLinux || lineBytes <= MAX_LINUX_LINE_BYTES) return undefined;
  const bytesBeforeArgument = lineBytes - Buffer.byteLength(argument);
  return bytesBeforeArgument > MAX_LINUX_LINE_BYTES ? 'rejected' : 'truncated';
}

/** Reads the arguments of env. Returns no fields if the program that env starts is not certain. */
function readEnvArguments(
  argument: string,
  os: string,
): Pick<Shebang, 'envProgram' | 'envLoops' | 'variableChange'> {
  if (argument === '') return { envLoops: true };
  // macOS splits the arguments on a #! line at spaces. Other systems pass them to `env` as one
  // string, which `env` splits only if it is given -S.
  const isSplit = os === 'darwin' || SPLIT_OPTION.test(argument);
  if (!isSplit) {
    if (argument.startsWith('-')) return {};
    // env takes the whole of `node --max-old-space-size=4096` for the assignment of a variable.
    return argument.includes('=') ? { envLoops: true } : { envProgram: argument };
  }
  const words = argument.replace(SPLIT_OPTION, '');
  // Only the words before the program belong to env. In `python3 -u`, `-u` is Python's option.
  const [changes = ''] = VARIABLE_ARGUMENTS.exec(words) ?? [];
  const [envProgram] = PLAIN_WORD.exec(words.slice(changes.length)) ?? [];
  if (!envProgram || !changes) return { envProgram };
  return { envProgram, variableChange: changes.includes('=') ? 'sets' : 'unsets' };
}

/**
 * Finds where the `\r` of a Windows line ending lands: in the program's name, or in an argument.
 * `rest` is the part of the #! line after the interpreter.
 */
function locateCarriageReturn(
  rest: string,
  envProgram: string | undefined,
): Shebang['carriageReturn'] {
  if (!rest.endsWith('\r')) return undefined;
  const followsProgramName = rest === '\r' || rest.trim() === envProgram;
  return followsProgramName ? 'in-name' : 'in-argument';
}

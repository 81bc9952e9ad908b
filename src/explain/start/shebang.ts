import { decode } from '../../bytes';

export interface Shebang {
  interpreter: string;
  /** The program that `env` will look for, where that is certain. */
  program?: string;
  /** Where a carriage return at the end of the line ends up. */
  carriageReturn?: 'in-name' | 'in-argument';
}

/** Linux reads no further. */
const LONGEST_LINE = 255;

export function readShebang(head: Buffer, os: string): Shebang | undefined {
  const [line = ''] = decode(head.subarray(0, LONGEST_LINE + 1)).split(/[\n\0]/);
  const [, interpreter, argument = '', cr] =
    /^#![ \t]*([^ \t\r]+)[ \t]*(.*?)[ \t]*(\r?)$/s.exec(line) ?? [];
  if (!interpreter || Buffer.byteLength(line) > LONGEST_LINE) return undefined;

  const program = /(^|\/)env$/.test(interpreter) ? programForEnv(argument, os) : undefined;
  const endsInName =
    line.endsWith(`${interpreter}\r`) || (program !== undefined && argument === program);
  return {
    interpreter,
    program,
    carriageReturn: cr ? (endsInName ? 'in-name' : 'in-argument') : undefined,
  };
}

function programForEnv(argument: string, os: string): string | undefined {
  const [split] = /^(?:-v?S|--split-string=?)\s*/.exec(argument) ?? [];
  // Without -S, all but macOS pass the rest of the line as one word.
  if (split === undefined && os !== 'darwin')
    return /^-|=|^$/.test(argument) ? undefined : argument;

  // Any other option, or a new PATH, may change where env looks.
  const settings = /^(?:(?:-u\s*\w+|(?!PATH=)\w+=[^\s'"\\]*)\s+)*/;
  const rest = argument.slice(split?.length).replace(settings, '');
  return /^[^-\s=$'"\\#][^\s=$'"\\]*(?=\s|$)/.exec(rest)?.[0];
}

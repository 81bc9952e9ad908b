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
/** The interpreter, its one argument, and a carriage return: `#! /usr/bin/env node\r`. */
const LINE = /^#![ \t]*([^ \t\r]+)[ \t]*(.*?)[ \t]*(\r?)$/s;
const SPLIT_OPTION = /^(?:-v?S|--split-string=?)\s*/;
/** `-u NAME` and `NAME=value`. Any other option, or a new PATH, may change where env looks. */
const HARMLESS_SETTINGS = /^(?:(?:-u\s*\w+|(?!PATH=)\w+=[^\s'"\\]*)\s+)*/;
/** A word that is no option or setting, with nothing in it for env to expand. */
const PLAIN_WORD = /^[^-\s=$'"\\#][^\s=$'"\\]*(?=\s|$)/;

export function readShebang(head: Buffer, os: string): Shebang | undefined {
  const [line = ''] = decode(head.subarray(0, LONGEST_LINE + 1)).split(/[\n\0]/);
  const [, interpreter, argument = '', cr] = LINE.exec(line) ?? [];
  if (!interpreter || Buffer.byteLength(line) > LONGEST_LINE) return undefined;

  const program = /(^|\/)env$/.test(interpreter) ? programForEnv(argument, os) : undefined;
  const endsInName =
    line.endsWith(`${interpreter}\r`) || (program !== undefined && argument === program);
  if (!cr) return { interpreter, program };
  return { interpreter, program, carriageReturn: endsInName ? 'in-name' : 'in-argument' };
}

function programForEnv(argument: string, os: string): string | undefined {
  const [split] = SPLIT_OPTION.exec(argument) ?? [];
  // Without -S, all but macOS pass the rest of the line as one word.
  if (split === undefined && os !== 'darwin')
    return /^-|=|^$/.test(argument) ? undefined : argument;

  const rest = argument.slice(split?.length).replace(HARMLESS_SETTINGS, '');
  return PLAIN_WORD.exec(rest)?.[0];
}

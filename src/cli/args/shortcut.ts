// The commonest calls need no parser, which takes a tenth of a run to load.
import type { Request } from './request';

const LEADING_FLAGS = new Map<string, Partial<Request>>([
  ['-a', { all: true }],
  ['-s', { silent: true }],
  ['-e', { explain: true }],
  ['-as', { all: true, silent: true }],
  ['-sa', { all: true, silent: true }],
  ['--all', { all: true }],
  ['--silent', { silent: true }],
  ['--explain', { explain: true }],
  ['--check', { check: true }],
]);

/** Takes those flags, then names. Any other call is undefined. */
export function readSimpleCall(args: string[]): Request | undefined {
  const first = args.findIndex((arg) => !LEADING_FLAGS.has(arg));
  const names = args.slice(first);
  if (first < 0 || names.some((name) => name.startsWith('-'))) return undefined;
  return Object.assign({ names }, ...args.slice(0, first).map((flag) => LEADING_FLAGS.get(flag)));
}

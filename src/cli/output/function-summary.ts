// A function as a person wants to see it: nvm's body alone has some 1,500 lines.
import { displayPath } from '../../explain/common/display';
import type { LiveShell, Lookup } from '../../lookup/types';
import type { Search } from '../../resolver/search';

const LONGEST_BODY = 10;

export function summarizeFunction(
  { name, matches, files }: Lookup,
  body: string | undefined,
  { origins }: LiveShell,
  search: Search,
): string {
  const origin = origins.get(name);
  const heading = `${name}: shell function`;
  // With -a the files follow anyway.
  const [file] = matches.some(({ kind }) => kind === 'file') ? [] : files;
  // dash and ash give the heading in place of a body.
  const isShort = body && body !== heading && body.split('\n').length <= LONGEST_BODY;
  return [
    origin ? `${heading} from ${displayPath(origin, search)}` : heading,
    ...(file ? [`\t${search.platform.spell(file.path, name)}`] : []),
    ...(isShort ? [body] : []),
  ].join('\n');
}

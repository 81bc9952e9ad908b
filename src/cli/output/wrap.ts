export const WIDTH = 80;
/** Text up to the next space that is not inside quotes. */
const PIECE = /(?:\$'(?:\\.|[^'\\])*'|'[^']*'|"[^"]*"|\\'|[^ ])+/g;

/** Breaks a sentence into lines, but never a file name. Later lines hang two spaces further in. */
export function wrap(text: string, indent = ''): string[] {
  const lines: string[] = [];
  for (const piece of text.match(PIECE) ?? []) {
    const last = lines.at(-1);
    if (last === undefined) lines.push(indent + piece);
    else if (last.length + 1 + piece.length > WIDTH) lines.push(`${indent}  ${piece}`);
    else lines[lines.length - 1] = `${last} ${piece}`;
  }
  return lines;
}

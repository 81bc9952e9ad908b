import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import fc from 'fast-check';

/** Names made of these pieces, with `attack` wherever a command could start. */
export const hostileName = (pieces, attack) =>
  fc
    .array(fc.constantFrom(...pieces, ...attack), { minLength: 1, maxLength: 5 })
    .map((parts) => `x${parts.join('')}y`);

/** Every path below a directory, with its mode and what it holds. */
export function snapshot(path) {
  const status = lstatSync(path);
  if (status.isSymbolicLink()) return `-> ${readlinkSync(path)}`;
  if (!status.isDirectory())
    return `${status.mode & 0o100 ? '*' : ''}${readFileSync(path, 'latin1')}`;
  return Object.fromEntries(readdirSync(path).map((name) => [name, snapshot(`${path}/${name}`)]));
}

// A command that was installed into a manager's version has no shim until the manager writes one.
import { fileId } from '../../resolver/disk';
import { isOnPath, type Search } from '../../resolver/search';
import type { Place } from './places';

/** Why a manager's version, which has this command, does not supply it. */
export function explainUnusedVersion(name: string, place: Place, search: Search): Partial<Place> {
  if (!place.versionOf) return {};
  const { directory, versionOf } = place;
  const { manager, root } = versionOf;
  const inactive = { remark: `${manager.name} installed it there, and that version is not active` };
  const shims = fileId(`${root}/shims`, search);
  if (!search.directories.some((entry) => fileId(entry, search) === shims)) return inactive;

  const remark = `${manager.name} has no shim for it`;
  const { select, rehashCommand } = manager.shims ?? {};
  const selection = select?.({ name, root, installedIn: directory }, search);
  if (!selection) return { remark };
  if (selection.file !== `${directory}/${name}`) return inactive;
  const canRehash = rehashCommand && isOnPath(manager.name, search);
  return { remark, fix: canRehash ? { kind: 'command', text: rehashCommand } : undefined };
}

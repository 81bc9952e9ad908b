// A Flatpak sandbox has its own /usr, so a shell inside the sandbox does not find the
// host's commands.

import type { Search } from '../../../core/resolver/search';
import { isAbsent } from '../../file-queries/file-queries';
import { displayPath } from '../common/display';
import { createNote, type Finding } from '../common/finding';
import { SYSTEM_DIRECTORIES } from '../common/system-paths';

/** If the shell runs inside a Flatpak, explains how to run the command on the host instead. */
export function explainFlatpakSandbox(name: string, search: Search): Finding[] {
  const isInFlatpak =
    Boolean(search.system.env('FLATPAK_ID')) || !isAbsent('/.flatpak-info', search);
  if (!isInFlatpak) return [];
  // A Flatpak with the `host-os` permission can see the host's /usr under /run/host.
  const candidates = SYSTEM_DIRECTORIES.map((directory) => `/run/host${directory}/${name}`);
  const hostPath = candidates.find((path) => !isAbsent(path, search));
  const advice = hostPath
    ? 'the command is on the host, so run'
    : 'if the command is on the host, run';
  const command = `flatpak-spawn --host ${displayPath(name, search)}`;
  const message = `this shell is in a Flatpak; ${advice}: ${command}`;
  return [createNote('other-system', hostPath ?? name, message)];
}

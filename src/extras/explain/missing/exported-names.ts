// Finds a command that Flatpak or Snap installed under a longer name. For example, Flatpak exports
// `kate` as `org.kde.kate`, and Snap exports `dotnet` as `dotnet-sdk.dotnet`.
import { isOnPath } from '../../../core/resolver/search';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import { createNote, type Finding } from '../common/finding';
import { listAllInstallDirectories } from './install-directories';

/** Matches a directory such as `/snap/bin` or `/var/lib/flatpak/exports/bin`. */
const EXPORT_DIRECTORY = /\/(snap|flatpak\/exports)\/bin\/?$/;
/** Matches the generic last part of an application ID such as `com.spotify.Client`. */
const GENERIC_SUFFIX = /\.(client|desktop|app)$/i;

export function findExportedNames(name: string, context: ExplainContext): Finding[] {
  const installDirectories = listAllInstallDirectories(context).map(({ path }) => path);
  const findings: Finding[] = [];
  for (const directory of new Set([...context.directories, ...installDirectories])) {
    if (!EXPORT_DIRECTORY.test(directory)) continue;
    for (const exportedName of context.system.files.list(directory)) {
      if (!isExportOf(name, exportedName)) continue;
      const path = context.platform.paths.join(directory, exportedName);
      const command = displayPath(isOnPath(exportedName, context) ? exportedName : path, context);
      const message = `it is installed under a longer name: run ${command}`;
      findings.push(createNote('not-on-path', path, message));
    }
  }
  return findings;
}

function isExportOf(name: string, exportedName: string): boolean {
  const id = exportedName.replace(GENERIC_SUFFIX, '').toLowerCase();
  return id.endsWith(`.${name.toLowerCase()}`);
}

// Tells which files on Windows are meant to be run. PowerShell finds a file of any type by its
// exact name, so a search with its rules also returns documents and scripts for Git Bash.
import type { Search } from '../../../core/resolver/search';
import { cmd } from '../../../core/resolver/windows';

export const RUNNABLE_EXTENSIONS = ['.com', '.exe', '.bat', '.cmd', '.ps1'];

/** Checks whether a file that the search found is a command, and not just a file of that name. */
export function isCommandType(path: string, { system, platform, pathExt }: Search): boolean {
  if (platform.name !== 'powershell') return true;
  if (platform.commandNames(platform.paths.basename(path), pathExt).length > 0) return true;
  return platform.paths.extname(path) !== '' && cmd.accepts(path, pathExt, system.files);
}

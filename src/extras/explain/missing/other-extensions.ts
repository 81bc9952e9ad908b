// On Windows, finds a command that exists with another extension than the shell tries.
// For example, Git Bash does not find `tool.cmd` as `tool`, and no shell finds `mvn.bat` as
// `mvn.cmd`.
import { isCommand } from '../../../core/resolver/scan';
import { createScanPlans, type Search } from '../../../core/resolver/search';
import { displayPath } from '../common/display';
import { createNote, type Finding } from '../common/finding';
import { RUNNABLE_EXTENSIONS } from '../common/windows-files';

export function findOtherExtensions(name: string, search: Search): Finding[] {
  const { system, platform } = search;
  if (system.os !== 'win32') return [];
  const { file } = platform.splitName(name);
  const typedExtension = RUNNABLE_EXTENSIONS.find((one) => platform.foldCase(file).endsWith(one));
  // If a file has the typed name, as `npm.cmd` has in Git Bash, its siblings are beside the point.
  if (typedExtension && findFile(name, [file], search)) return [];
  const stem = typedExtension ? file.slice(0, -typedExtension.length) : file;
  const fileNames = RUNNABLE_EXTENSIONS.map((extension) => stem + extension);
  // A file without an extension is usually a script for Git Bash, so it is the last choice.
  // unusable-files.ts reports such a file if the user typed its exact name.
  const found =
    findUntriedFile(name, fileNames, search) ??
    (typedExtension && stem ? findUntriedFile(name, [stem], search) : undefined);
  if (!found) return [];

  const path = platform.toAbsolute(found, system);
  const reason = typedExtension
    ? `its name does not end in ${typedExtension}`
    : explainUntriedExtension(path, search);
  return [
    createNote('wrong-extension', path, `${displayPath(path, search)} exists, but ${reason}`),
  ];
}

function findUntriedFile(name: string, fileNames: string[], search: Search): string | undefined {
  const [{ fileNames: triedNames }] = createScanPlans(search, name);
  const untriedNames = fileNames.filter((fileName) => !triedNames.includes(fileName));
  return findFile(name, untriedNames, search);
}

/** Looks for `fileNames` in the directories that were searched for the command `name`. */
function findFile(name: string, fileNames: string[], search: Search): string | undefined {
  const { system, platform } = search;
  const [{ directories, join }] = createScanPlans(search, name);
  return [...directories]
    .flatMap((directory) => fileNames.map((fileName) => join(directory, fileName)))
    .find((path) => isCommand(path, system.files, platform));
}

function explainUntriedExtension(path: string, { platform }: Search): string {
  const extension = platform.paths.extname(path).toUpperCase();
  if (platform.name === 'git-bash') return `Git Bash does not try the extension ${extension}`;
  return `PATHEXT lacks ${extension}`;
}

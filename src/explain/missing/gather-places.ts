// The directories off PATH that are worth a look, from the likeliest.
import { MANAGERS } from '../../managers/list';
import type { Manager } from '../../managers/manager';
import { findRoots, recognizeShim } from '../../managers/recognize';
import { expandPlace, expandWildcards, isAbsent } from '../../resolver/disk';
import { isCommand } from '../../resolver/scan';
import type { Hit, Search } from '../../resolver/search';
import type { ExplainContext } from '../common/context';
import { findStartupLines } from '../entries/startup-files';
import { findNpmBin } from './npm-prefix';
import {
  FAR_PLACES,
  type Place,
  SYSTEM_PLACES,
  USER_PLACES,
  WINDOWS_COMPANIONS,
  WINDOWS_PLACES,
} from './places';
import { findProjectPlaces } from './project';

export function gatherPlaces(winner: Hit | undefined, context: ExplainContext): Place[] {
  const once = (key: string, gather: () => Place[]): Place[] =>
    context.remember(key, () => gather().filter(({ directory }) => !isAbsent(directory, context)));
  const at = (patterns: string[], goesLast = false): Place[] =>
    patterns
      .flatMap((one) => expandPlace(one, context))
      .map((directory) => ({ directory, goesLast }));
  const isWindows = context.system.os === 'win32';
  const usual = once('usual places', () => [
    ...findProjectPlaces(context),
    ...findStartupLines(context)
      .filter(({ directory }) => directory.startsWith('/'))
      .map((addedBy) => ({ directory: addedBy.directory, addedBy })),
    ...findNpmBin(context).map((directory) => ({ directory, remark: 'npm installs there' })),
    ...at(USER_PLACES),
    ...MANAGERS.flatMap((manager) => placesOf(manager, 'commands', context)),
    ...at(isWindows ? WINDOWS_PLACES : SYSTEM_PLACES, true),
    ...(isWindows ? besideEntries(context) : []),
    { directory: '.' },
  ]);
  const versions = (manager: Manager): Place[] =>
    once(`versions of ${manager.name}`, () => placesOf(manager, 'versions', context));
  if (!winner)
    return [
      ...usual,
      ...MANAGERS.flatMap(versions),
      ...once('far places', () => at(FAR_PLACES, true)),
    ];

  // When the command was found, do not mention a second copy in /usr/bin, or a manager's other versions.
  const own = usual.filter(({ directory }) => directory !== '/usr/bin' && directory !== '/bin');
  if (recognizeShim(winner.path, context)) return own;
  const isOnPath = ({ directory }: Place): boolean => context.directories.includes(directory);
  return [
    ...own,
    ...MANAGERS.map(versions).flatMap((places) => (places.some(isOnPath) ? [] : places)),
  ];
}

function besideEntries({ directories, platform, system }: Search): Place[] {
  const { join } = platform.paths;
  return directories.flatMap((entry) =>
    WINDOWS_COMPANIONS.filter(([program]) =>
      isCommand(join(entry, program), system.files, platform),
    ).flatMap(([, ...places]) =>
      places.map((place) => ({ directory: join(entry, place), goesLast: true })),
    ),
  );
}

function placesOf(manager: Manager, kind: 'commands' | 'versions', search: Search): Place[] {
  return findRoots(manager, search).flatMap((root) => {
    const traits = kind === 'versions' ? { versionOf: { manager, root }, goesLast: true } : {};
    const directories = (manager[kind] ?? []).flatMap((rest) =>
      expandWildcards(root, rest, search),
    );
    return directories.map((directory) => ({ directory, ...traits }));
  });
}

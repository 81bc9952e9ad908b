// Why a name finds nothing, or not the file that was meant. The likeliest cause comes first.
import { find, type Hit, isPath, plainSearch } from '../../resolver/search';
import { entryProblems } from '../audit';
import { isAbsent } from '../disk';
import { word } from '../display';
import { type Diagnosis, note } from '../finding';
import type { Inquiry } from '../inquiry';
import { shellsOwn } from './builtins';
import { elsewhere } from './elsewhere';
import { slipsHiding } from './mistyped';
import { nearMisses } from './near-misses';
import { similarNames } from './spelling';

const OF_A_VIRTUAL_ENVIRONMENT = /^(python|pip)[\d.]*$/;

export function causesOfMiss(name: string, inquiry: Inquiry): Diagnosis[] {
  // An option has hidden it, which is cause enough.
  if (find(plainSearch(inquiry), name).length > 0) return [];
  const own = shellsOwn(name, inquiry);
  if (own.length > 0) return own;

  const entries = isPath(name, inquiry) ? [] : inquiry.platform.splitList(inquiry.list);
  const namedAfterIt = entries.filter((entry) => isNamedAfter(name, entry));
  const causes = [
    ...overlooked(name, [], inquiry),
    // Dropping such an entry would bring nothing back.
    ...entryProblems(namedAfterIt, ['missing-directory'], inquiry).map(({ code, path, message }) =>
      note(code, path, `PATH's entry ${message}`),
    ),
  ];
  const guesses = causes.length > 0 ? [] : similarNames(name, inquiry);
  return [...causes, ...guesses, ...entryProblems(entries, ['unsearchable-directory'], inquiry)];
}

/** Files of this name that the search passed over or never saw. `hits` are those that it found. */
export function overlooked(name: string, hits: Hit[], inquiry: Inquiry): Diagnosis[] {
  const near = nearMisses(name, inquiry, hits.length > 0);
  if (isPath(name, inquiry)) return near;
  // Options may hide entries that PATH does have.
  const known = [...hits, ...find(plainSearch(inquiry), name, true)];
  const slips = slipsHiding(name, known, inquiry);
  // For a mere typo, saying that its directory is not on PATH would add nothing.
  const told = slips.flatMap(({ diagnosis, hidden }) =>
    diagnosis.code === 'mistyped-entry' ? hidden : [],
  );
  const others = elsewhere(name, [...known, ...told], hits[0], inquiry);
  const moved =
    hits.length === 0 || OF_A_VIRTUAL_ENVIRONMENT.test(name) ? lostEnvironment(inquiry) : [];
  return [...near, ...slips.map(({ diagnosis }) => diagnosis), ...moved, ...others];
}

function lostEnvironment(inquiry: Inquiry): Diagnosis[] {
  const { system, platform, list } = inquiry;
  const root = system.env('VIRTUAL_ENV');
  const entry =
    root && platform.splitList(list).find((one) => platform.paths.dirname(one) === root);
  if (!entry || !isAbsent(entry, inquiry)) return [];
  const message = `the active virtual environment ${word(root, inquiry)} has moved or is gone`;
  return [note('missing-directory', entry, message)];
}

/** As `/opt/go-1.22/bin` and `~/.deno/bin` are. */
function isNamedAfter(name: string, entry: string): boolean {
  const stem = (step: string): string => step.replace(/^\./, '').split(/[-_@]?v?\d/)[0] ?? '';
  return name !== '' && name !== 'bin' && entry.split(/[\\/]/).some((step) => stem(step) === name);
}

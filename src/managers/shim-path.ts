// A version manager's shim adds entries to PATH before it starts Node.
import type { Ancestor } from '../host/proc';
import type { Launch } from '../host/process';
import type { System } from '../resolver/system';

/** A manager's entry that is on PATH, and what is known of how this program started. */
export interface LaunchInfo {
  entries: string[];
  env: System['env'];
  launch: Launch;
  root: string;
  /** The process that started us or our runner, where the system tells. */
  parent: Ancestor | undefined;
  isBehindRunner: boolean;
}

export interface Manager {
  name: string;
  /** What follows its root in an entry that its shim adds. */
  adds: RegExp;
  /** A variable that its shims set. Descendants inherit it, so it proves nothing alone. */
  mark?: string;
  startedUs(info: LaunchInfo): boolean;
  /** Where the entries that it added start and end. */
  added(info: LaunchInfo): [start: number, end: number];
}

export const MANAGERS: Manager[] = [
  {
    name: 'mise',
    adds: /\/installs\/.*/,
    mark: '__MISE_SHIM',
    // In an activated shell the shim only repeats what PATH has.
    startedUs: (info) => !info.env('__MISE_SESSION') && ranFromInstalls(info),
    added: beforeMiseShims,
  },
  {
    name: 'asdf',
    adds: /\/installs\/nodejs\/.*/,
    startedUs: ranFromInstalls,
    added: (info) => inFront(info, /\/installs\/nodejs\/|\/plugins\/nodejs\/shims$/),
  },
  {
    name: 'Volta',
    adds: /\/tools\/image\/node\/.*/,
    mark: '_VOLTA_TOOL_RECURSION',
    startedUs: ({ parent, env, root }) =>
      parent
        ? parent.program.endsWith('/volta-shim')
        : Boolean(env('_')?.startsWith(`${root}/bin/which`)),
    added: (info) => inFront(info, /\/tools\/image\//),
  },
  {
    name: 'nodenv',
    // For the version `system` it adds only its own commands.
    adds: /\/(versions\/[^/]+\/bin|libexec)$/,
    mark: 'NODENV_HOOK_PATH',
    startedUs: ({ parent }) => parent !== undefined && !parent.env('NODENV_HOOK_PATH'),
    added: (info) => inFront(info, /\/(libexec|(versions|plugins)\/[^/]+\/bin)$/),
  },
  {
    name: 'proto',
    adds: /\/tools\/node\/.*/,
    mark: 'PROTO_SHIM_NAME',
    startedUs: ({ parent }) => parent !== undefined && !parent.env('PROTO_SHIM_NAME'),
    added: (info) => inFront(info, /\/tools\/(node|npm|pnpm|yarn)\//),
  },
];

/** asdf and mise start a tool by its full path, where `env` would have said `node`. */
function ranFromInstalls(info: LaunchInfo): boolean {
  const { env, launch, root, parent, isBehindRunner } = info;
  const isInstalled = (path: string): boolean => path.startsWith(`${root}/installs/`);
  if (isInstalled(launch.argv0) && !isBehindRunner) return true;
  // Otherwise the shim, if any, was that of our global install or of the runner.
  const hasShim = isBehindRunner || isInstalled(launch.script);
  const typedShim = Boolean(env('_')?.startsWith(`${root}/shims/which`));
  return hasShim && shimsIndex(info) >= 0 && (parent !== undefined || typedShim);
}

function shimsIndex({ entries, root }: LaunchInfo): number {
  return entries.findIndex((entry) => entry.replace(/\/+$/, '') === `${root}/shims`);
}

/** An entry that comes a second time is the caller's own. */
function inFront({ entries }: LaunchInfo, isManagers: RegExp): [number, number] {
  const end = entries.findIndex(
    (entry, i) => !isManagers.test(entry) || entries.indexOf(entry) < i,
  );
  return [0, Math.max(end, 0)];
}

/** Besides tools, a project's configuration may add any directory. mise lists them all. */
function beforeMiseShims(info: LaunchInfo): [number, number] {
  const { entries, env, launch, root } = info;
  const listed = launch.inflate(env('__MISE_DIFF') ?? '');
  const end = shimsIndex(info);
  if (end < 0) return [0, 0];
  const isAdded = (entry: string): boolean =>
    listed ? listed.includes(asMessagePack(entry)) : entry.startsWith(`${root}/installs/`);
  const start = entries.slice(0, end).map(isAdded).lastIndexOf(false) + 1;
  return [start, end];
}

/** With the last byte of its length in front, a string is not taken for part of a longer one. */
function asMessagePack(text: string): Buffer {
  const bytes = Buffer.from(text);
  return Buffer.from([bytes.length < 32 ? 0xa0 + bytes.length : bytes.length, ...bytes]);
}

// The lines of start-up files that put a directory on PATH. Their text is never shown.
import { byteOrderMark } from '../../bytes';
import { decodeDump } from '../../definitions/dump';
import { expandWildcards, fileSize, readText } from '../../resolver/disk';
import type { ExplainContext } from '../common/context';
import { displayPath } from '../common/display';
import {
  describeReach,
  EVERY,
  reachOfLines,
  STARTUP_FILES,
  type StartupRow,
  SYSTEM_STARTUP_FILES,
} from './startup-reach';
import {
  expandWord,
  findPathMentions,
  findUniversalPaths,
  type Mention,
  type Variables,
} from './startup-text';

export interface StartupLine {
  /** As the line gives it, so perhaps relative. */
  directory: string;
  /** The line sets PATH without `$PATH`. */
  replacesPath: boolean;
  /** `line 3 of ~/.bashrc`. */
  location(): string;
  /** False if the user's shell never gets there. */
  isReached(): boolean;
  /** Which shells get there, or why none does. */
  whoReaches(): string;
}

interface StartupFile {
  bytes: Buffer;
  /** The shell in whose name it was first read. */
  shell: string;
  sources: Mention[];
}

/** A file that a shell reads by itself, unless an earlier one of its row takes its place. */
interface Root {
  file: string;
  reach: number;
  replacedBy?: string | undefined;
}

/** These set PATH under conditions that are not followed, such as for root alone. */
const SYSTEM_DEFAULTS = /^\/etc\/(profile|(zsh\/)?zshenv)$/;
const MOST_FILES = 100;
const MOST_BYTES = 2 ** 18;
/** A larger file is a library of functions, such as nvm.sh, and slow to search. */
const LARGEST_SNIPPET = 2 ** 15;
const MOST_MENTIONS = 1000;

interface Startup {
  lines: StartupLine[];
  find(pattern: RegExp): StartupLine | undefined;
}

export function findStartupLines(context: ExplainContext): StartupLine[] {
  return context.remember('start-up', () => readStartupFiles(context)).lines;
}

/** The first line that matches and is no comment, such as the one that sets a version manager up. */
export function findStartupLine(pattern: RegExp, context: ExplainContext): StartupLine | undefined {
  return context.remember('start-up', () => readStartupFiles(context)).find(pattern);
}

function readStartupFiles(context: ExplainContext): Startup {
  const { system, platform } = context;
  const home = platform.home(system);
  const usersShell = Object.hasOwn(STARTUP_FILES, context.shell ?? '') ? context.shell : undefined;
  const variables = createVariables(context);
  const files = new Map<string, StartupFile>();
  const roots = new Map<string, Root[]>();
  const lines: StartupLine[] = [];
  let mentions = 0;

  function read(file: string, shell: string): void {
    if (files.has(file)) return;
    const bytes = system.files.read(file, MOST_BYTES);
    const sources: Mention[] = [];
    files.set(file, { bytes, shell, sources });
    if (bytes.length === 0) return;
    const findMentions = file.endsWith('/fish_variables') ? findUniversalPaths : findPathMentions;
    for (const mention of findMentions(decodeDump(bytes), variables)) {
      if (++mentions > MOST_MENTIONS) return;
      if (mention.kind === 'directory' && !SYSTEM_DEFAULTS.test(file))
        lines.push(toLine(file, mention));
      const sourced = mention.kind === 'source' ? expandLastStep(mention.path, context) : [];
      mentions += Math.max(sourced.length - 1, 0);
      for (const path of sourced.filter(isWorthReading)) {
        sources.push({ ...mention, path });
        if (files.size < MOST_FILES) read(path, shell);
      }
    }
  }

  function isWorthReading(file: string): boolean {
    return (
      platform.paths.dirname(file) === home ||
      (fileSize(file, context) ?? Infinity) <= LARGEST_SNIPPET
    );
  }

  /** Row by row, since ~/.zshenv may say where the later ones are. */
  function readRows(rows: StartupRow[], shell: string): Root[] {
    return rows.flatMap(([reach, ...patterns]) => {
      let first: string | undefined;
      return patterns.flatMap((pattern) => {
        const found = expandLastStep(expandWord(pattern, variables), context).filter(
          (file) => fileSize(file, context) !== undefined,
        );
        const replacedBy = first;
        first ??= found[0];
        for (const file of found) read(file, shell);
        return found.map((file) => ({ file, reach: replacedBy ? 0 : reach, replacedBy }));
      });
    });
  }

  function reachIn(file: string, line: number, shell: string): number {
    const text = (): string => decodeDump(files.get(file)?.bytes ?? Buffer.alloc(0));
    return (
      context.remember(`lines ${shell} ${file}`, () => reachOfLines(text(), shell))[line - 1] ?? 0
    );
  }

  /** Follows each `source` line, narrowing the reach by the conditions around it. */
  function traceReach(shell: string): Map<string, number> {
    const reached = new Map<string, number>();
    function visit(file: string, reach: number): void {
      const before = reached.get(file) ?? 0;
      if (!(reach & ~before)) return;
      reached.set(file, before | reach);
      for (const { path, line } of files.get(file)?.sources ?? [])
        visit(path, reach & reachIn(file, line, shell));
    }
    const systems = readRows(SYSTEM_STARTUP_FILES[shell] ?? [], shell);
    for (const { file, reach } of [...(roots.get(shell) ?? []), ...systems]) visit(file, reach);
    return reached;
  }

  function toLine(file: string, { path, line, replacesPath = false }: Mention): StartupLine {
    const { bytes, shell: reader } = files.get(file) as StartupFile;
    const shell = usersShell ?? reader;
    const ofFile = (): number =>
      context.remember(`reach ${shell}`, () => traceReach(shell)).get(file) ?? 0;
    const ofLine = (): number => ofFile() & reachIn(file, line, shell);
    function whoReaches(): string {
      const other = roots.get(shell)?.find((root) => root.file === file)?.replacedBy;
      const why = other ? `, since ${displayPath(other, context)} takes its place` : '';
      if (!ofFile()) return `but ${shell} does not read that file${why}`;
      if (!ofLine()) return `but ${shell} does not reach that line`;
      return describeDamage(bytes, line, reader) ?? `and ${describeReach(ofLine(), shell)}`;
    }
    const location = (): string => `line ${line} of ${displayPath(file, context)}`;
    return { directory: path, replacesPath, location, isReached: () => ofLine() > 0, whoReaches };
  }

  function find(pattern: RegExp): StartupLine | undefined {
    const isIt = (text: string): boolean =>
      pattern.test(text.slice(0, 400).replace(/(^|\s)#.*/, ''));
    for (const [file, { bytes }] of files) {
      const line = decodeDump(bytes).split('\n').findIndex(isIt) + 1;
      if (line > 0) return toLine(file, { kind: 'source', path: '', line });
    }
    return undefined;
  }

  // The user's own shell goes first, so that its lines are the ones named.
  for (const shell of new Set([usersShell ?? 'bash', 'bash', 'zsh', 'fish', 'ksh', 'tcsh'])) {
    // A terminal's zsh has no ZDOTDIR yet, if it is this file that sets it.
    const setsZdotdir = shell === 'zsh' && readText(`${home}/.zshenv`, context).includes('ZDOTDIR');
    const first: StartupRow[] = setsZdotdir ? [[EVERY, '~/.zshenv']] : [];
    roots.set(shell, readRows([...first, ...(STARTUP_FILES[shell] ?? [])], shell));
  }
  return { lines: [...lines], find };
}

function createVariables({ system, platform }: ExplainContext): Variables {
  const set = new Map([['HOME', platform.home(system)]]);
  return {
    get: (name) => set.get(name) ?? system.env(name),
    set: (name, value) => set.set(name, value),
  };
}

/** A `for` loop may read `~/.bashrc.d/*.sh`. */
function expandLastStep(path: string, context: ExplainContext): string[] {
  const slash = path.lastIndexOf('/');
  return path.startsWith('/')
    ? expandWildcards(path.slice(0, slash), path.slice(slash + 1), context)
    : [];
}

function describeDamage(bytes: Buffer, line: number, shell: string): string | undefined {
  const mark = byteOrderMark(bytes);
  if (mark && mark !== 'utf-8') return 'but a shell cannot read UTF-16';
  if (mark && line === 1) return 'but a byte-order mark spoils that line';
  const isSpoiled = shell !== 'fish' && bytes.includes('\r\n');
  return isSpoiled ? "but that file's carriage returns can spoil the line" : undefined;
}

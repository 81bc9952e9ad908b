// Why a file that is a match may still not start. Only heads are read, and nothing is run.
import { isCommand } from '../../resolver/scan';
import { createSearch, find, type Search } from '../../resolver/search';
import { fileFix, removalFix, word } from '../display';
import { type Finding, finding } from '../finding';
import { type Binary, readBinary } from './binary';
import { foreignTarget, hasHandler } from './machine';
import { readShebang, type Shebang } from './shebang';

interface Obstacle {
  finding: Finding;
  /** False where the program might shrug it off. */
  isFatal: boolean;
}

/** Linux follows this many interpreters that are scripts themselves. */
const DEEPEST_INTERPRETER = 4;

const LOADER_MAKERS = [
  { name: 'ld-musl', maker: 'musl ' },
  { name: 'ld-linux', maker: 'glibc ' },
];

export function obstacles(path: string, search: Search, depth = 0): Obstacle[] {
  const { files, os } = search.system;
  const head = files.read(path, 4096);
  const binary = readBinary(head);
  if (binary) {
    const found = binaryObstacles(path, binary, search);
    return found.length > 0 && hasHandler(head, files) ? [] : found;
  }
  const shebang = os === 'win32' ? undefined : readShebang(head, os);
  if (!shebang || depth > DEEPEST_INTERPRETER) return [];
  return [
    ...lineEndObstacles(path, shebang, search),
    ...interpreterObstacles(path, shebang, search, depth),
  ];
}

function binaryObstacles(path: string, binary: Binary, search: Search): Obstacle[] {
  const target = foreignTarget(binary, search.system);
  if (target) return fatal('wrong-architecture', path, `it is built for ${target}`, search);
  const { loader } = binary;
  if (!loader || !isAbsent(loader, search)) return [];
  const library = LOADER_MAKERS.find(({ name }) => loader.includes(name))?.maker ?? '';
  return fatal(
    'missing-loader',
    path,
    `its ${library}loader ${word(loader, search)} does not exist`,
    search,
  );
}

function lineEndObstacles(path: string, { carriageReturn }: Shebang, search: Search): Obstacle[] {
  if (!carriageReturn) return [];
  // Editing in place would replace a symlink with a copy. BSD's sed has another -i.
  const editor = search.system.os === 'linux' ? 'sed -i' : 'perl -pi -e';
  const fix = fileFix(`${editor} 's/\\r$//'`, search.system.files.realPath(path) ?? path, search);
  const message = 'its #! line ends in a carriage return, as Windows lines do';
  return [
    { finding: finding('crlf-shebang', path, message, fix), isFatal: carriageReturn === 'in-name' },
  ];
}

function interpreterObstacles(
  path: string,
  shebang: Shebang,
  search: Search,
  depth: number,
): Obstacle[] {
  const { interpreter, program } = shebang;
  const missing = (name: string, trouble: string): Obstacle[] =>
    fatal('missing-interpreter', path, `its interpreter ${word(name, search)} ${trouble}`, search);

  if (isAbsent(interpreter, search)) return missing(interpreter, 'does not exist');
  if (!isCommand(interpreter, search.system.files, search.platform))
    return missing(interpreter, 'is not executable');
  const runner = program === undefined ? interpreter : foundByEnv(program, search);
  if (runner === undefined) {
    const advice = /\s/.test(program ?? '') ? ': without -S, env takes that for one name' : '';
    return missing(program ?? '', `is not found${advice}`);
  }
  return obstacles(runner, search, depth + 1)
    .filter(({ isFatal }) => isFatal)
    .flatMap(({ finding: { code, message } }) =>
      fatal(code, path, `it needs ${word(runner, search)}, and ${message}`, search),
    );
}

/** env searches the real PATH, or its own default. Under --path, that list counts as well. */
function foundByEnv(program: string, { system, list }: Search): string | undefined {
  const firstIn = (path: string): string | undefined =>
    find(createSearch(system, { path }), program)[0]?.path;
  return firstIn(list) ?? firstIn(system.env('PATH') ?? '/bin:/usr/bin');
}

function isAbsent(path: string, { system }: Search): boolean {
  const status = system.files.stat(path);
  return status === 'ENOENT' || status === 'ENOTDIR';
}

function fatal(code: Finding['code'], path: string, message: string, search: Search): Obstacle[] {
  return [{ finding: finding(code, path, message, removalFix(path, search)), isFatal: true }];
}

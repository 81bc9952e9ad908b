// Measures --explain and --check, including with a large PATH and a large home directory.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import {
  compareProcesses,
  create,
  EMPTY_NODE,
  inProject,
  nodeLoop,
  scratch,
  WHICH,
} from './measure.mjs';

// Returns a repeatable pseudo-random name: up to 14 letters and digits, sometimes followed by `i`.
const nameOf = (i) =>
  (BigInt(i + 1) ** 15n * 7919n).toString(36).slice(-(4 + (i % 11))) + (i % 7 ? '' : i);
const files = new Set();
for (let i = 0; files.size < 5000; i++) files.add(create(`explain/${i % 10}/x${nameOf(i)}`));

const LINKED = `${execFileSync('git', ['--exec-path'], { encoding: 'utf8' }).trim()}/git-remote-http`;
const libraries = execFileSync('ldd', [LINKED], { encoding: 'utf8' }).match(/=>/g).length;
const env = { PATH: [...new Set([...files].map(dirname))].join(':') };

// Copy Debian's default startup files into the home directory, so that --explain has files to read.
for (const name of ['.bashrc', '.profile']) create(name, readFileSync(`/etc/skel/${name}`));
const TEN = 'ls cat git sh bash grep sed tar find env'.split(' ');

await compareProcesses('Commands that work', 100, [
  EMPTY_NODE,
  nodeLoop(['ls']),
  { label: '`which --explain ls`', argv: [...WHICH, '--explain', 'ls'] },
  { label: '`which --check` with ten names', argv: [...WHICH, '--check', ...TEN] },
]);

await compareProcesses('5,000 commands on PATH', 100, [
  { ...EMPTY_NODE, env },
  {
    label: '`which --explain`, name not found',
    argv: [...WHICH, '--explain', 'xmissing'],
    env,
    status: 1,
  },
  {
    label: `\`which --explain git-remote-http\`, ${libraries} libraries`,
    argv: [...WHICH, '--explain', LINKED],
    env,
  },
]);

/**
 * Returns a benchmark of --explain for a name that is not found. Its home directory holds
 * `children` directories, each of which holds `grandchildren` directories.
 */
function missIn(label, children, grandchildren) {
  const HOME = `${scratch}/homes/${children}`;
  for (const name of ['.bashrc', '.profile'])
    create(`homes/${children}/${name}`, readFileSync(`/etc/skel/${name}`));
  for (let i = 0; i < children * Math.max(grandchildren, 1); i++) {
    const rest = grandchildren ? `/project-${i}` : '';
    mkdirSync(`${HOME}/folder-${i % children}${rest}`, { recursive: true });
  }
  return { label, argv: [...WHICH, '--explain', 'xmissing'], env: { HOME }, status: 1 };
}

await compareProcesses('Directories in the home directory', 50, [
  missIn('10 directories', 10, 0),
  missIn('50,000, as 250 with 200 each', 250, 200),
  missIn('50,000, as 5,000 with 10 each', 5000, 10),
  missIn('50,000 in one directory', 1, 50_000),
  missIn('50,000 in the home itself', 50_000, 0),
]);

/**
 * Returns a benchmark of --explain on a simulated Windows. Each of the three install roots holds a
 * tree of directories, and `widths` gives the number of subdirectories at each level.
 */
function missOnWindows(label, widths) {
  const drive = `windows/${widths.join('x')}`;
  const roots = {
    ProgramFiles: 'Program Files',
    LOCALAPPDATA: 'Users/me/AppData/Local',
    APPDATA: 'Users/me/AppData/Roaming',
  };
  const env = { DRIVE_C: `${scratch}/${drive}`, HOME: 'C:\\Users\\me', PATH: 'C:\\work' };
  create(`${drive}/work/file`);
  for (const [variable, root] of Object.entries(roots)) {
    env[variable] = `C:\\${root.replaceAll('/', '\\')}`;
    createTree(`${scratch}/${drive}/${root}`, widths);
  }
  create(`${drive}/${roots.APPDATA}/xfound/1/2/xfound.exe`);

  const [node, which] = WHICH;
  const argv = [node, '--require', inProject('bench/simulate-windows.cjs'), which, '--explain'];
  // Make sure that the simulation reaches the search that is being measured.
  const { stdout } = spawnSync(node, [...argv.slice(1), 'xfound'], { env, encoding: 'utf8' });
  if (!stdout.includes('Roaming\\xfound\\1\\2')) throw new Error(`${label}: ${stdout}`);
  return { label, argv: [...argv, 'xmissing'], env, status: 1 };
}

function createTree(directory, [width = 0, ...deeperWidths]) {
  mkdirSync(directory, { recursive: true });
  for (let i = 0; i < width; i++) createTree(`${directory}/folder-${i}`, deeperWidths);
}

await compareProcesses('Directories in each install root of Windows', 30, [
  missOnWindows('10 directories', [10]),
  missOnWindows('1,000, as 40 with 5 with 4 each', [40, 5, 4]),
  missOnWindows('50,000, as 100 with 25 with 20 each', [100, 25, 20]),
]);

// Builds an in-memory machine with Python environments, in the layout of Linux or of Windows. The
// working directory is the project ~/b.
import { posix, win32 } from 'node:path';
import { Volume } from 'memfs';
import { lookUp } from '../../src/core/lookup/lookup';
import { memoize } from '../../src/core/memoize';
import { selectPlatform } from '../../src/core/resolver/callers';
import { createSearch } from '../../src/core/resolver/search';
import { explainAll } from '../../src/extras/explain/explain';
import { attempt, createFiles } from '../../src/host/files';
import { createWindowsView } from '../../src/library/windows-view';
import { memorySystem } from './memory';

/** --explain checks nothing behind this header, so the file counts as a working program. */
const PROGRAM = 'MZqFpD';
const CONDA_ON_WINDOWS = [
  '',
  'Library/mingw-w64/bin',
  'Library/usr/bin',
  'Library/bin',
  'Scripts',
  'bin',
];

/** The top directory of each environment, below the home directory. */
export const ROOTS = {
  'b-venv': 'b/.venv',
  'b-conda': 'b/env',
  'b-pixi': 'b/.pixi/envs/default',
  web: 'miniforge3/envs/web',
  ml: 'miniforge3/envs/ml',
  base: 'miniforge3',
  'a-venv': 'a/.venv',
  'pixi-global': '.pixi/envs/global',
  deleted: 'gone/.venv',
};

export class Machine {
  volume = new Volume();

  constructor(layout) {
    this.isWindows = layout === 'windows';
    this.paths = this.isWindows ? win32 : posix;
    this.home = this.isWindows ? 'C:\\Users\\me' : '/home/me';
    this.system = this.isWindows ? 'C:\\Windows\\System32' : '/usr/bin';
    this.entries = [this.system];
    this.variables = { HOME: this.home, ...(!this.isWindows && { SHELL: '/bin/bash' }) };
    for (const name of ['ls', 'sh', 'cmd', 'pixi']) this.addProgram(this.system, name);
    this.write('b/pixi.toml');
    this.addProgram(this.isWindows ? 'miniforge3/Scripts' : 'miniforge3/bin', 'conda');
    this.write(`miniforge3/condabin/conda${this.isWindows ? '.bat' : ''}`, PROGRAM);
    this.create('base');
  }

  at = (...parts) => this.paths.resolve(this.home, ...parts);
  toStored = (path) => (this.isWindows ? `/${this.at(path).replaceAll('\\', '/')}` : this.at(path));
  isVirtual = (id) => ROOTS[id].endsWith('.venv');

  write(path, content = '') {
    this.volume.mkdirSync(posix.dirname(this.toStored(path)), { recursive: true, mode: 0o755 });
    this.volume.writeFileSync(this.toStored(path), content, { mode: 0o755 });
  }

  addProgram(directory, name) {
    this.write(`${directory}/${name}${this.isWindows ? '.exe' : ''}`, PROGRAM);
  }

  /** Lists the directories that activation puts on PATH. */
  listDirectories(id) {
    const onWindows = this.isVirtual(id) ? ['Scripts'] : CONDA_ON_WINDOWS;
    return (this.isWindows ? onWindows : ['bin']).map((name) => this.at(ROOTS[id], name));
  }

  create(id) {
    const root = this.at(ROOTS[id]);
    const [first] = this.listDirectories(id);
    if (!this.isVirtual(id)) {
      this.write(`${root}/conda-meta/history`);
      this.addProgram(first, 'other');
      return;
    }
    this.write(`${root}/pyvenv.cfg`);
    this.write(`${first}/activate`, `export VIRTUAL_ENV='${root}'\n`);
    this.write(`${first}/Activate.ps1`);
    if (this.isWindows) this.write(`${first}/activate.bat`, `set "VIRTUAL_ENV=${root}"\r\n`);
  }

  /** Installs a command where the environment's own tools would put it. Returns its directory. */
  install(id, name) {
    this.create(id);
    const isScript = this.isWindows && name !== 'python';
    const directory = isScript ? this.at(ROOTS[id], 'Scripts') : this.listDirectories(id)[0];
    this.addProgram(directory, name);
    return directory;
  }

  activate(id) {
    if (id !== 'deleted') this.create(id);
    if (this.isVirtual(id)) {
      this.variables.VIRTUAL_ENV = this.at(ROOTS[id]);
    } else {
      this.variables.CONDA_PREFIX = this.at(ROOTS[id]);
      this.variables.CONDA_EXE = this.at(
        'miniforge3',
        this.isWindows ? 'Scripts/conda.exe' : 'bin/conda',
      );
      this.entries.unshift(this.at('miniforge3/condabin'));
    }
    this.entries.unshift(...this.listDirectories(id));
  }

  /** Returns the findings about a name, or about PATH, each with the text of its fix. */
  explain(name, caller = 'cmd') {
    const variables = { ...this.variables, PATH: this.entries.join(this.paths.delimiter) };
    const cwd = this.at(this.cwd ?? 'b');
    const toAbsolute = (path) => (path.startsWith('/') ? path : `${cwd}/${path}`);
    // The view lists each directory of a path again and again, to find its letter case.
    const cachedVolume = Object.create(this.volume);
    const list = memoize((path) => attempt(() => this.volume.readdirSync(path)) ?? []);
    cachedVolume.readdirSync = (path, options) =>
      options.withFileTypes ? this.volume.readdirSync(path, options) : list(path);
    const system = memorySystem([], {
      os: this.isWindows ? 'win32' : 'linux',
      files: this.isWindows
        ? createWindowsView(cachedVolume)
        : createFiles(this.volume, toAbsolute),
      userId: () => (this.isWindows ? undefined : process.getuid()),
      env: (variable) => variables[variable],
      envNames: () => Object.keys(variables),
      cwd: () => cwd,
    });
    const search = createSearch(system, {}, selectPlatform(system, { caller }));
    const scope = { search, forExplaining: true };
    const lookups = name ? [lookUp(name, scope)] : [];
    const { aboutNames, aboutPath, formatFix } = explainAll(lookups, scope, 'explain');
    const findings = name ? aboutNames.get(lookups[0]).findings : aboutPath();
    return findings.map((finding) => ({ ...finding, fix: formatFix(finding) }));
  }
}

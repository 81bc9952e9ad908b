// Makes runs of --install and --uninstall take turns. Without a lock, one run would remove the
// files of another run as leftovers.
//
// Node has no flock(). Instead, each run creates a file that is named after its process ID, and
// then looks for the files of other runs. A run goes ahead only if no other run is alive, so a
// killed run blocks nobody. Containers do not see each other's processes, so they share no lock.
import { mkdirSync, readdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { EXECUTE, READ, WRITE } from '../../core/resolver/system';
import { attempt, describeError, errorCode } from '../files';
import { hostSystem } from '../node';
import { readProcList } from '../proc';
import { sleep } from '../stdio';

const LOCK_NAME = /^\.which-ts-lock-(\d+)$/;
const MAX_WAIT_MS = 30_000;
/** Two runs that meet both step back. A random delay keeps them from meeting again. */
const MAX_DELAY_MS = 100;

/**
 * Runs the action while no other run of --install or --uninstall is changing files. Throws if the
 * lock cannot be taken.
 */
export function withInstallLock<Result>(home: string, action: () => Result): Result {
  const directory = chooseLockDirectory(home);
  const ownLock = `${directory}/.which-ts-lock-${process.pid}`;
  const deadline = Date.now() + MAX_WAIT_MS;
  while (true) {
    let otherLock: string | undefined;
    try {
      otherLock = claim(directory, ownLock);
      if (!otherLock) return action();
    } finally {
      attempt(() => unlinkSync(ownLock));
    }
    if (Date.now() > deadline) {
      throw new Error(`another --install or --uninstall is running; if not, delete ${otherLock}`);
    }
    sleep(Math.random() * MAX_DELAY_MS);
  }
}

/**
 * Returns the first writable directory on the way to ~/.local/bin. Every installation of a user has
 * its launcher there, so all runs that can succeed choose the same directory.
 */
function chooseLockDirectory(home: string): string {
  // Create a missing home directory first. Otherwise another run could create it between two of the
  // checks below, and the two runs would choose different directories.
  attempt(() => mkdirSync(home, { recursive: true }));
  const isUsable = (path: string): boolean =>
    hostSystem.files.canAccess(path, READ | WRITE | EXECUTE);
  return [home, `${home}/.local`, `${home}/.local/bin`].find(isUsable) ?? home;
}

/** Creates our lock file, and returns the lock file of another run that is alive, if any. */
function claim(directory: string, ownLock: string): string | undefined {
  // A killed run may have had our process ID.
  attempt(() => unlinkSync(ownLock));
  try {
    // If the home directory could not be created, this call reports why.
    mkdirSync(directory, { recursive: true });
    writeFileSync(ownLock, '', { flag: 'wx' });
    return findOtherLock(directory);
  } catch (error) {
    throw new Error(`cannot take the lock in ${directory}: ${describeError(error as Error)}`);
  }
}

/** Returns the lock file of another run that is alive, and removes those of runs that have died. */
function findOtherLock(directory: string): string | undefined {
  for (const name of readdirSync(directory)) {
    const pid = Number(LOCK_NAME.exec(name)?.[1]);
    if (!pid || pid === process.pid) continue;
    if (isInstallerAlive(pid)) return `${directory}/${name}`;
    attempt(() => unlinkSync(`${directory}/${name}`));
  }
  return undefined;
}

function isInstallerAlive(pid: number): boolean {
  // On Linux, the arguments also rule out a zombie, and another program that has reused the ID.
  if (readProcList('cmdline').length > 0) {
    return readProcList('cmdline', String(pid)).some((arg) => /^--(un)?install$/.test(arg));
  }
  try {
    // Signal 0 only checks that the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

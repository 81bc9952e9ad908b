// Makes runs of --install and --uninstall take turns. Without a lock, one run would remove the
// files of another run as leftovers.
//
// Node has no flock(). Instead, each run creates a file that is named after its process ID, and
// then looks for the files of other runs. A run goes ahead only if no other run is alive, so a
// killed run blocks nobody. The files are in the home directory, because that is the one directory
// that every installation of a user shares, and that --install does not have to create.
import { readdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { attempt, errorCode } from '../files';
import { readProcList } from '../proc';
import { sleep } from '../stdio';

const LOCK_NAME = /^\.which-ts-lock-(\d+)$/;
const MAX_WAIT_MS = 30_000;
/** Two runs that meet both step back. A random delay keeps them from meeting again. */
const MAX_DELAY_MS = 100;

/** Runs the action while no other run of --install or --uninstall is changing files. */
export function withInstallLock<Result>(home: string, action: () => Result): Result {
  const ownLock = `${home}/.which-ts-lock-${process.pid}`;
  const deadline = Date.now() + MAX_WAIT_MS;
  while (true) {
    // An error is ignored here. If the home directory is read-only, the action reports that better.
    attempt(() => writeFileSync(ownLock, '', { flag: 'wx' }));
    const otherLock = findOtherLock(home);
    try {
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

/** Returns the lock file of another run that is alive, and removes those of runs that have died. */
function findOtherLock(home: string): string | undefined {
  for (const name of attempt(() => readdirSync(home)) ?? []) {
    const pid = Number(LOCK_NAME.exec(name)?.[1]);
    if (!pid || pid === process.pid) continue;
    if (isInstallerAlive(pid)) return `${home}/${name}`;
    attempt(() => unlinkSync(`${home}/${name}`));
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

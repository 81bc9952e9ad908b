import { decode } from '../bytes';
import type { System } from '../resolver/system';
import { attempt, filesOn } from './files';

// A bundled `import fs` copies every export, and so loads fs/promises and the streams.
const fs: typeof import('node:fs') = require('node:fs');

export const hostSystem: System = {
  files: filesOn(fs),
  os: process.platform,
  userId: () => process.geteuid?.(),
  env: (name) => process.env[name],
  cwd: () => process.cwd(),
  home: () => process.env.HOME ?? currentUser()?.homedir ?? '/',
  homeOf: (user) => {
    const self = currentUser();
    return self?.username === user ? self.homedir : listedHome(user);
  },
};

function currentUser(): { username: string; homedir: string } | undefined {
  const os: typeof import('node:os') = require('node:os');
  return attempt(() => os.userInfo());
}

/** Node can ask the user database about the current user only. */
function listedHome(user: string): string | undefined {
  const lines = attempt(() => decode(fs.readFileSync('/etc/passwd')).split('\n'));
  return lines?.map((line) => line.split(':')).find(([name]) => name === user)?.[5];
}

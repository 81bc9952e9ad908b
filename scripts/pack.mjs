// Around `npm pack`: the packed package.json has no scripts. They name files that are not shipped,
// and npm 11 and 12 warn of a tarball that has `prepare`.
import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

const WHOLE = 'package.json.whole';

if (process.argv[2] === 'before') {
  const { scripts: _, ...shipped } = JSON.parse(readFileSync('package.json', 'utf8'));
  copyFileSync('package.json', WHOLE);
  writeFileSync('package.json', `${JSON.stringify(shipped, null, 2)}\n`);
} else renameSync(WHOLE, 'package.json');

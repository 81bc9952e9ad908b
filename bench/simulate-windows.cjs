// Makes Node on Linux pass for Windows. Load this file with `node --require`. The drive C: is the
// directory in the variable DRIVE_C.
const fs = require('node:fs');

const drive = process.env.DRIVE_C;
const toLinux = (path) => path.replace(/^C:.*/, () => drive + path.slice(2).replaceAll('\\', '/'));
const toWindows = (path) => `C:${String(path).slice(drive.length).replaceAll('/', '\\') || '\\'}`;

for (const name of ['accessSync', 'openSync', 'readdirSync', 'readlinkSync', 'statSync']) {
  const original = fs[name];
  fs[name] = (path, ...rest) => original(toLinux(path), ...rest);
}
const realPath = fs.realpathSync.native;
fs.realpathSync.native = (path) => toWindows(realPath(toLinux(path)));

Object.defineProperty(process, 'platform', { value: 'win32' });
process.cwd = () => 'C:\\work';

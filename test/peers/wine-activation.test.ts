// Pastes the fixes that activate real environments into cmd and PowerShell, under Wine. Wine's cmd
// cannot parse conda's own batch files, so conda is activated only in PowerShell.
import { cpSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inWindowsPowerShell } from '../support/powershell';
import { lacks, locate } from '../support/tools';
import { directory, file, plant, tree } from '../support/tree';
import { startWine, toWindows, WHICH } from '../support/wine';

/** Keeps Python away from two functions that Wine 8 lacks. */
const FOR_WINE = 'import sys, _winapi\ndel _winapi.CopyFile2\nsys.modules["_wmi"] = None\n';
const PREFIX = 'python -c "import sys; print(sys.prefix)"';
const fixFor = (args) => `((${WHICH} -e ${args}) -match '^  fix: ')[0].Substring(7)`;

describe.skipIf(lacks('wine', 'Windows Node', 'Windows conda', 'Windows PowerShell 7', 'tmux'))(
  'on Windows',
  () => {
    test('cmd and PowerShell enter real environments', async () => {
      startWine();
      const home = tree({ b: directory() });
      const at = (path) => toWindows(`${home}/${path}`);
      cpSync(locate('Windows conda'), `${home}/miniforge3`, { recursive: true });
      plant(home, {
        'miniforge3/Lib/sitecustomize.py': file(FOR_WINE),
        'miniforge3/envs/web/conda-meta/history': file(),
        'miniforge3/envs/web/Library/bin/ffmpeg.cmd': file('@echo ran'),
        'b/.venv/Scripts/flask.cmd': file(),
      });
      const setUp = `$env:PATH = 'C:\\windows\\system32'; $env:HOME = '${toWindows(home)}'
        ${at('miniforge3/python.exe')} -m venv --without-pip .venv`;
      const expected = {
        [`Set-Content t.bat '@echo off', ${fixFor('--caller cmd flask')}, '${PREFIX}'; (cmd /c t.bat)`]:
          at('b/.venv'),
        [`Invoke-Expression ${fixFor('ffmpeg')}; (ffmpeg); (${WHICH} -e)`]: expect.stringMatching(
          /^ran\nPATH has \d+ entries and no problems$/,
        ),
        [`Invoke-Expression ${fixFor('flask')}; (${PREFIX})`]: at('b/.venv'),
      };
      const options = { cwd: `${home}/b` };
      expect(await inWindowsPowerShell(setUp, Object.keys(expected), options)).toEqual(expected);
    });
  },
);

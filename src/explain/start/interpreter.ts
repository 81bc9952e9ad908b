// Finds a script's interpreter, or says why it is missing.
import { isCommand } from '../../resolver/scan';
import { find, type Hit, plainSearch } from '../../resolver/search';
import { isAbsent, linkChain } from '../disk';
import { word } from '../display';
import { type Diagnosis, type Fix, fault } from '../finding';
import type { Inquiry } from '../inquiry';
import { causesOfMiss } from '../missing/causes';
import { similarNames } from '../missing/spelling';

export interface Located {
  interpreter?: string | undefined;
  findings: Diagnosis[];
}

export function byPath(script: string, interpreter: string, inquiry: Inquiry): Located {
  const { files } = inquiry.system;
  if (isCommand(interpreter, files, inquiry.platform)) return { interpreter, findings: [] };
  const status = files.stat(interpreter);
  if (status === 'ERR_ACCESS_DENIED') return { findings: [] };
  if (!isAbsent(interpreter, inquiry))
    return missing(script, interpreter, 'is not executable', inquiry);

  const end = linkChain(interpreter, inquiry).at(-1);
  const trouble = end
    ? `links to ${word(end, inquiry)}, which does not exist`
    : `does not exist${instead(script, interpreter, inquiry)}`;
  return missing(script, interpreter, trouble, inquiry);
}

/** env searches the real PATH, or its own default. Under --path, that list counts as well. */
export function byEnv(script: string, program: string, inquiry: Inquiry): Located {
  const firstIn = (list: string): Hit | undefined => find(plainSearch(inquiry, list), program)[0];
  const hit = firstIn(inquiry.list) ?? firstIn(inquiry.system.env('PATH') ?? '/bin:/usr/bin');
  if (hit) return { interpreter: hit.path, findings: [] };
  if (/\s/.test(program))
    return missing(
      script,
      program,
      'is not found: without -S, env takes that for one name',
      inquiry,
    );

  const [cause] = causesOfMiss(program, plainSearch(inquiry));
  if (!cause) return missing(script, program, 'is not found', inquiry);
  if (cause.code === 'similar-name') {
    const other = word(inquiry.platform.paths.basename(cause.path), inquiry);
    return missing(script, program, `is not found, but there is ${other}`, inquiry);
  }
  // Removing a dead link, or an entry, would bring no interpreter back.
  const mends = !/symlink|unsearchable/.test(cause.code);
  return missing(
    script,
    program,
    `is not found: ${cause.message}`,
    inquiry,
    mends ? cause.fix : undefined,
  );
}

function instead(script: string, interpreter: string, inquiry: Inquiry): string {
  const {
    system,
    platform: { paths },
  } = inquiry;
  const name = paths.basename(interpreter);
  const home = paths.dirname(system.files.realPath(script) ?? script);
  if (name.startsWith('python') && !isAbsent(paths.join(home, '../pyvenv.cfg'), inquiry))
    return ': its virtual environment has moved, and must be made again';
  const plain = plainSearch(inquiry);
  const [other] = [
    ...find(plain, name),
    ...similarNames(interpreter, plain),
    ...similarNames(name, plain),
  ];
  return other ? `, but there is ${word(other.path, inquiry)}` : '';
}

function missing(
  script: string,
  name: string,
  trouble: string,
  inquiry: Inquiry,
  fix?: Fix,
): Located {
  return {
    findings: [
      fault(
        'missing-interpreter',
        script,
        `its interpreter ${word(name, inquiry)} ${trouble}`,
        fix,
      ),
    ],
  };
}

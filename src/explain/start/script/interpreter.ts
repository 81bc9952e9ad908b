// Finds a script's interpreter, or says why it is missing.

import { followLinks, isAbsent } from '../../../resolver/disk';
import { isCommand } from '../../../resolver/scan';
import { find, type Hit, plainSearch } from '../../../resolver/search';
import type { ExplainContext } from '../../common/context';
import { displayPath } from '../../common/display';
import { type Diagnosis, type Fix, fatal } from '../../common/finding';
import { explainMiss } from '../../missing/causes';
import { suggestSimilarNames } from '../../missing/spelling';

export interface InterpreterResult {
  interpreter?: string | undefined;
  findings: Diagnosis[];
}

export function findByPath(
  script: string,
  interpreter: string,
  context: ExplainContext,
): InterpreterResult {
  const { files } = context.system;
  if (isCommand(interpreter, files, context.platform)) return { interpreter, findings: [] };
  const status = files.stat(interpreter);
  if (status === 'ERR_ACCESS_DENIED') return { findings: [] };
  if (!isAbsent(interpreter, context))
    return missingInterpreter(script, interpreter, 'is not executable', context);

  const end = followLinks(interpreter, context).at(-1);
  const trouble = end
    ? `links to ${displayPath(end, context)}, which does not exist`
    : `does not exist${suggestAlternative(script, interpreter, context)}`;
  return missingInterpreter(script, interpreter, trouble, context);
}

/** env searches the real PATH, or its own default. Under --path, that list counts as well. */
export function findThroughEnv(
  script: string,
  program: string,
  context: ExplainContext,
): InterpreterResult {
  const firstIn = (list: string): Hit | undefined => find(plainSearch(context, list), program)[0];
  const hit = firstIn(context.list) ?? firstIn(context.system.env('PATH') ?? '/bin:/usr/bin');
  if (hit) return { interpreter: hit.path, findings: [] };
  if (/\s/.test(program))
    return missingInterpreter(
      script,
      program,
      'is not found: without -S, env takes that for one name',
      context,
    );

  const [cause] = explainMiss(program, plainSearch(context));
  if (!cause) return missingInterpreter(script, program, 'is not found', context);
  if (cause.code === 'similar-name') {
    const other = displayPath(context.platform.paths.basename(cause.path), context);
    return missingInterpreter(script, program, `is not found, but there is ${other}`, context);
  }
  // Removing a dead link, or an entry, would bring no interpreter back.
  const mends = !/symlink|unsearchable/.test(cause.code);
  return missingInterpreter(
    script,
    program,
    `is not found: ${cause.message}`,
    context,
    mends ? cause.fix : undefined,
  );
}

function suggestAlternative(script: string, interpreter: string, context: ExplainContext): string {
  const {
    system,
    platform: { paths },
  } = context;
  const name = paths.basename(interpreter);
  const home = paths.dirname(system.files.realPath(script) ?? script);
  if (name.startsWith('python') && !isAbsent(paths.join(home, '../pyvenv.cfg'), context))
    return ': its virtual environment has moved, and must be made again';
  const plain = plainSearch(context);
  const [other] = [
    ...find(plain, name),
    ...suggestSimilarNames(interpreter, plain),
    ...suggestSimilarNames(name, plain),
  ];
  return other ? `, but there is ${displayPath(other.path, context)}` : '';
}

function missingInterpreter(
  script: string,
  name: string,
  trouble: string,
  context: ExplainContext,
  fix?: Fix,
): InterpreterResult {
  return {
    findings: [
      fatal(
        'missing-interpreter',
        script,
        `its interpreter ${displayPath(name, context)} ${trouble}`,
        fix,
      ),
    ],
  };
}

// Chooses the seed and the number of runs for property tests.
const isFuzzing = import.meta.env.MODE === 'fuzz';
const seed = Number(process.env.SEED ?? (isFuzzing ? Date.now() % 2 ** 31 : 1));
if (isFuzzing) console.log(`To repeat this run, set SEED=${seed} in the environment.`);

/** `npm run fuzz` runs more cases than `npm test` does, and `npm run test:quick` runs fewer. */
const FACTORS = { fuzz: 50, quick: 0.2 };
const factor = FACTORS[import.meta.env.MODE] ?? 1;

/** Returns fast-check options. `count` is the number of cases that `npm test` runs. */
export const runs = (count) => ({ seed, numRuns: Math.ceil(count * factor) });

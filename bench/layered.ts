// The four runs of Lingen et al. 2012, table 3; additive against restricted Schwarz; and what following a crack gains.
import { caseFile, round, runProgram } from './measure.ts';

const DOMAINS = [1, 2, 4, 8, 16];
const VARIANTS = {
  'run 2': { partition: 'graph', coarse: false },
  'run 3': { coarse: false },
  'run 4': {},
  'schwarz: additive': { schwarz: 'additive' },
  'correction: additive': { correction: 'additive' },
  'both additive': { schwarz: 'additive', correction: 'additive' },
};

interface Cost {
  iterations: number;
  seconds: number;
}

/** Of the displacement solver over a whole run. */
function costOf(name: string, choice: object): Cost {
  const { summary } = runProgram(
    caseFile(name),
    [`solver.displacement=${JSON.stringify(choice)}`],
    ['--threads', '2'],
  );
  return { iterations: summary.iterations.displacement, seconds: summary.solverSeconds.displacement };
}

const describe = ({ iterations, seconds }: Cost, peer: Cost): string =>
  `${iterations} (${round(seconds / peer.seconds)})`;

function benchLayers(): void {
  const original = costOf('layered-block', { method: 'ict' });
  console.log(
    `\nlayered-block: iterations (and solver time over that of run 1, ict, which takes ${original.iterations})`,
  );
  console.table(
    DOMAINS.map((domains) => ({
      domains,
      ...Object.fromEntries(
        Object.entries(VARIANTS).map(([name, options]) => [
          name,
          describe(costOf('layered-block', { method: 'layered', domains, ...options }), original),
        ]),
      ),
    })),
  );
}

function benchCracks(): void {
  console.log('\nWhole runs: displacement iterations (and solver time over that of ic0)');
  console.table(
    ['notched-tension', 'jointed-plate'].map((name) => {
      const peer = costOf(name, { method: 'ic0' });
      return {
        case: name,
        ic0: peer.iterations,
        ict: describe(costOf(name, { method: 'ict' }), peer),
        'followCracks: false': describe(costOf(name, { method: 'layered', followCracks: false }), peer),
        layered: describe(costOf(name, { method: 'layered' }), peer),
      };
    }),
  );
}

export function benchLayered(): void {
  benchLayers();
  benchCracks();
}

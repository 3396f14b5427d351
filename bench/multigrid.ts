// How the iterations of amg grow with the mesh, before the crack runs and after.
import { Study } from '../app/run/study.ts';
import type { Stage } from '../fem/stepping/stage.ts';
import { caseFile, round } from './measure.ts';

/** A solve from zero with a new hierarchy, of the system that was last assembled. */
async function iterationsFromZero({ displacement: { system, rhs } }: Stage): Promise<number> {
  system.solver.recall?.({});
  system.solver.update();
  return (await system.solver.solve(rhs, system.matrix.vectors.create(), 1e-10)).iterations;
}

function count(name: string): Promise<Record<string, number>> {
  return Study.with(
    caseFile(name),
    [['solver.displacement', 'amg']],
    { threads: 1 },
    async ({ simulation }) => {
      const counts: number[] = [];
      for await (const { iterations } of simulation.steps()) counts.push(iterations.displacement);
      return {
        'from zero, first step': counts[0],
        'from zero, last step': await iterationsFromZero(simulation.stage),
        'mean of a step': round(counts.reduce((sum, each) => sum + each) / counts.length),
      };
    },
  );
}

export async function benchMultigrid(): Promise<void> {
  console.log('\nIterations of amg on the displacement');
  const [small, large] = [await count('block'), await count('block-51')];
  const growth = Object.fromEntries(Object.keys(small).map((key) => [key, round(large[key] / small[key])]));
  console.table({ block: small, 'block-51': large, growth });
}

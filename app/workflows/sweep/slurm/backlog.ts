// The runs that Slurm does not have yet. Every task counts against a user's MaxSubmitJobs, so a large sweep goes in by
// parts. The limit is found by trying, since it may be set on any of several accounts and QOS.
import { InputError } from '../../../base/errors.ts';
import { counted } from '../../../base/wording.ts';
import type { Tracker } from '../records/tracker.ts';
import type { Resources, SweepOptions } from '../records/types.ts';
import { askedClusters, clusterOf, onCluster, rememberCluster, withoutClusters } from './cluster-name.ts';
import { isQueueFull, type Cluster } from './commands.ts';
import { liveJobs, type Queue } from './queue.ts';
import { readCluster, submitArray, submitCollector } from './submit.ts';

export class Backlog {
  /** Their places in the plan, in order. */
  places: number[];
  /** Whether Slurm has all the runs, and the job that writes the table after them. */
  isEmpty = false;
  /** The sweep's arrays that are waiting or running. */
  private jobIds: string[] = [];
  private cluster?: Cluster;
  /** How many jobs the user had in the queue when it was last full. */
  private fullAt?: number;
  private announced?: number;

  constructor(
    private readonly tracker: Tracker,
    places: number[],
    private readonly options: SweepOptions,
  ) {
    this.places = [...places];
  }

  /** Submits as much as there is room for. */
  async submit(queue: Queue): Promise<void> {
    this.jobIds = liveJobs(queue.tasks);
    // An earlier command may have queued some, and so may an sbatch that gave no answer.
    this.places = this.places.filter((place) => queue.tasks.get(place)?.ended ?? true);
    await this.submitRuns(queue);
    this.announce();
    if (this.places.length > 0) return;
    try {
      await submitCollector(this.folder, this.jobIds, this.resources);
    } catch (error) {
      if (isQueueFull(error)) return;
      this.options.onWarning?.(`${(error as Error).message} If need be, write the table with --collect`);
    }
    this.isEmpty = true;
  }

  private get folder(): string {
    return this.tracker.sweep.folder;
  }

  /** Jobs wait for each other and are listed together, so further ones go to the cluster that has the others. */
  private get resources(): Resources {
    const { options, jobIds, folder } = this;
    if (jobIds.length === 0) return options;
    return {
      ...options,
      sbatch: [...withoutClusters(options.sbatch ?? []), ...onCluster(clusterOf(folder))],
    };
  }

  /** The arrays double in size until one is refused, and then halve until the queue is full. */
  private async submitRuns({ tasks, userJobs }: Queue): Promise<void> {
    const { jobs = Infinity } = this.options;
    // A throttle holds within one array, so the first arrays take turns. Later ones only fill the places that are free.
    const takeTurns = jobs < Infinity && this.fullAt === undefined;
    let allowed = takeTurns ? Infinity : jobs - [...tasks.values()].filter(({ ended }) => !ended).length;
    let [queued, growth] = [userJobs, 2];
    let size = Math.max(1, (this.fullAt ?? Infinity) - queued);
    while (Math.min(this.places.length, size, allowed) > 0) {
      const part = await this.nextPart(Math.min(size, allowed));
      try {
        await this.submitPart(part, takeTurns ? this.jobIds.slice(-1) : []);
        [allowed, queued, size] = [allowed - part.length, queued + part.length, growth * size];
      } catch (error) {
        // With nothing in the queue, waiting makes no room.
        if (!isQueueFull(error) || (part.length === 1 && queued === 0)) throw this.refusal(error);
        [size, growth, this.fullAt] = [Math.floor(part.length / 2), 1, queued];
      }
    }
  }

  /** The first runs, up to `size` of them, that fit in one array. */
  private async nextPart(size: number): Promise<number[]> {
    const { arraySize } = (this.cluster ??= await readCluster(askedClusters(this.resources)));
    const [first] = this.places;
    const end = first - (first % arraySize) + arraySize;
    return this.places.slice(0, Math.min(size, arraySize)).filter((place) => place < end);
  }

  private async submitPart(part: number[], earlier: string[]): Promise<void> {
    const { jobId, cluster } = await submitArray(
      this.tracker.sweep,
      part,
      this.resources,
      this.cluster!,
      earlier,
    );
    rememberCluster(this.folder, cluster);
    this.jobIds.push(jobId);
    this.places.splice(0, part.length);
  }

  private announce(): void {
    const unsubmitted = this.places.length;
    if (unsubmitted === this.announced) return;
    this.announced = unsubmitted;
    const runs = this.tracker.unsettled.length - unsubmitted;
    const cluster = clusterOf(this.folder);
    this.options.onEvent?.({ type: 'submitted', jobIds: [...this.jobIds], cluster, runs, unsubmitted });
  }

  private refusal(error: unknown): unknown {
    if (!(error instanceof InputError)) return error;
    const left = counted(this.places.length, 'run');
    return new InputError(`${error.message} That leaves ${left} to submit: put it right, and use --resume.`);
  }
}

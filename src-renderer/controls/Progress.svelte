<script lang="ts">
  import { roughTime } from './number-text';

  interface Props {
    /** What is being done, such as "sweep". */
    of: string;
    job: { done: number; secondsLeft: number | null };
    /** In place of the figures, before there are any. */
    stage?: string;
  }
  const { of, job, stage }: Props = $props();
  const left = $derived(job.secondsLeft === null ? '' : ` · ${roughTime(job.secondsLeft)} left`);
</script>

<progress class="grow" aria-label="Progress of the {of}" value={job.done}></progress>
<span class="muted figures">{stage ?? `${Math.floor(100 * job.done)}%${left}`}</span>

<style>
  span {
    min-width: 9rem;
  }
</style>

<script lang="ts">
  import { standingCells, standingHeadings } from '../../../src-shared/flybys/findings';
  import type { Flyby } from '../../../src-shared/flybys/flyby';
  import type { Ranking } from '../../../src-shared/flybys/ranking';
  import type { Standing } from '../../../src-shared/flybys/standings';
  import { FLYBY_HEADINGS, flybyCells, usableText } from '../../../src-shared/flybys/wording';

  interface Props {
    /** In the order to show. With a ranking, they are its standings. */
    flybys: (Flyby | Standing)[];
    ranking?: Ranking;
    /** The start of the project's track. */
    flown?: string;
    onchoose: (flyby: Flyby) => void;
  }
  const { flybys, ranking, flown, onchoose }: Props = $props();
  const headings = $derived([...FLYBY_HEADINGS, ...(ranking ? standingHeadings(ranking) : ['Usable'])]);
</script>

<table class="figures" aria-label="Flybys">
  <thead>
    <tr>
      {#if ranking}<th scope="col" class="rank">Rank</th>{/if}
      {#each headings as heading, n (heading)}<th scope="col" class:when={n === 0}>{heading}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each flybys as flyby (flyby.utc)}
      {@const [when, ...cells] = flybyCells(flyby)}
      {@const usable = flyby.usable.length > 0}
      {@const standing = 'rank' in flyby ? flyby : undefined}
      {@const isFlown = flyby.usable.some(({ start }) => start === flown)}
      <tr class:usable class:muted={!usable} aria-current={isFlown} onclick={() => usable && onchoose(flyby)}>
        {#if ranking}<td class="rank">{standing?.rank ?? '–'}</td>{/if}
        <th scope="row" class="when">
          {#if usable}<button type="button" class="link" title="Make this the track">
              {when}
            </button>{:else}{when}{/if}
          {#if isFlown}<small class="muted">present track</small>{/if}
        </th>
        {#each [...cells, ...(ranking && standing ? standingCells(ranking, standing) : [usableText(flyby)])] as cell, n (n)}
          <td>{cell}</td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    width: 100%;
    border-collapse: collapse;
    white-space: nowrap;
  }
  th,
  td {
    height: 2rem;
    padding: 0 0.5rem;
    border-bottom: 1px solid var(--rule);
    font-weight: normal;
    text-align: right;
  }
  thead th {
    border-color: var(--edge);
    color: var(--muted);
  }
  .when,
  .rank {
    text-align: left;
  }
  td.rank {
    font-weight: 600;
  }
  .usable {
    cursor: pointer;
  }
  .usable:hover {
    background: var(--hover);
  }
  small {
    margin-left: 0.5rem;
  }
</style>

<!-- @component Rows with their clusters, sorted and filtered where the rows are kept. -->
<script lang="ts">
  import { counted, wholeNumber } from '../../../shared/core/wording';
  import type { MemberQuery } from '../../../shared/ipc/channels';
  import type { MemberRow } from '../../../shared/ipc/workspace-state';
  import type { RunView } from '../../../shared/pipeline/run';
  import { clusterLabel } from '../../../shared/report/format';
  import { request } from '../../app-state.svelte';
  import VirtualGrid from '../../components/grid/VirtualGrid.svelte';
  import type { GridColumn, LoadRows } from '../../components/grid/grid-model';
  import Search from '../../components/Search.svelte';
  import { tabs } from '../../navigation.svelte';
  import { memberColumns, widthToFit, type FileColumn } from './member-columns';

  const TYPING_PAUSE_MILLISECONDS = 200;
  const ROWS_MEASURED = 30;

  interface Props {
    run: RunView;
    source: MemberQuery['source'];
    fileColumns: FileColumn[];
  }

  const { run, source, fileColumns }: Props = $props();
  const { result } = $derived(run);
  let sort = $state.raw({ sortBy: 'row' as MemberQuery['sortBy'], descending: false });
  let chosenCluster: number | undefined = $state();
  let flaggedOnly = $state(false);
  let text = $state('');
  let total: number | undefined = $state();
  let measured: MemberRow[] | undefined = $state.raw();
  let typed = $state('');

  const cluster = $derived((chosenCluster ?? 0) > result.k ? undefined : chosenCluster);
  const columns = $derived(memberColumns(run, source, fileColumns));
  const row = $derived(source === 'result' ? tabs.row : undefined);
  const query = $derived({ source, ...sort, row, cluster, flaggedOnly, text });
  const revision = $derived({ query, columns });
  const direction: GridColumn['sorted'] = $derived(sort.descending ? 'descending' : 'ascending');
  const sortedColumn = $derived(columns.findIndex(({ sortBy }) => sortBy === sort.sortBy));

  $effect(() => {
    const asked = revision;
    void request('memberRows', { ...asked.query, start: 0, count: ROWS_MEASURED }).then((page) => {
      if (asked === revision) total = page?.total;
      measured ??= page?.rows;
    });
  });

  const load: LoadRows = async ({ start, count: length, firstColumn, columnCount }) => {
    const wanted = columns.slice(firstColumn, firstColumn + columnCount);
    const page = await request('memberRows', { ...query, start, count: length });
    return page?.rows.map((row) => ({
      heading: wholeNumber(row.row),
      cells: wanted.map(({ cell }) => cell(row)),
    }));
  };

  function sortByColumn(column: number): void {
    const sortBy = column < 0 ? 'row' : columns[column].sortBy;
    sort = { sortBy, descending: sortBy === sort.sortBy && !sort.descending };
  }

  $effect(() => {
    const wanted = typed;
    const timer = setTimeout(() => (text = wanted), TYPING_PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  });
</script>

<div class="row">
  <Search label="Search the rows" bind:value={typed} />
  <select
    style:max-width="220px"
    aria-label="Cluster to show"
    bind:value={() => cluster, (value) => (chosenCluster = value)}
  >
    <option value={undefined}>All clusters</option>
    {#each result.clusters.keys() as index (index)}
      <option value={index + 1}>{clusterLabel(result, index + 1)}</option>
    {/each}
    <option value={0}>Left out</option>
  </select>
  <label class="row"><input type="checkbox" bind:checked={flaggedOnly} /> Only doubtful rows</label>
  {#if row}<button onclick={() => (tabs.row = undefined)}>
      Row {wholeNumber(row)} only: show all rows
    </button>{/if}
  <span class="end muted" role="status">
    {#if total === 0}No rows match{:else if total}{counted(total, 'row')}{/if}
  </span>
</div>
<div style:--grid-height="calc(100vh - 270px)">
  <VirtualGrid
    label={source === 'result' ? 'Rows and their clusters' : 'New rows and their clusters'}
    rowCount={total ?? 0}
    columns={columns.map((column, index) => ({
      ...column,
      width: widthToFit(column, measured ?? []),
      sorted: index === sortedColumn ? direction : undefined,
    }))}
    headingSorted={sort.sortBy === 'row' ? direction : undefined}
    onsort={sortByColumn}
    {load}
    {revision}
  />
</div>

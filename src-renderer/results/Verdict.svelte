<!-- @component The verdict and its cautions: in full on the Overview, and as one line elsewhere. -->
<script lang="ts">
  import Blend from '@lucide/svelte/icons/blend';
  import Boxes from '@lucide/svelte/icons/boxes';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CircleOff from '@lucide/svelte/icons/circle-off';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { RunView } from '../../shared/pipeline/run';
  import { otherGroupings } from '../../shared/report/groupings';
  import { TONE_NAMES, type Block } from '../../shared/report/section';
  import { counted } from '../../shared/wording';
  import { appState, request } from '../app-state.svelte';
  import Cautions from './Cautions.svelte';
  import { tabs } from './open-tab.svelte';

  const ICONS = {
    groups: Boxes,
    gradient: Blend,
    none: CircleOff,
    caution: TriangleAlert,
    unsettled: CircleDashed,
  };

  const { run, blocks }: { run: RunView; blocks: Block[] } = $props();

  const verdict = $derived(blocks.find((block) => block.kind === 'verdict'));
  const cautions = $derived(blocks.find((block) => block.kind === 'cautions'));
  const tone = $derived(verdict?.tone ?? 'unsettled');
  const Icon = $derived(ICONS[tone]);
  const others = $derived(otherGroupings(run));
  const isFull = $derived(tabs.open === 'overview');
</script>

<div class="whole stack tight">
  <section class="card {tone}" class:brief={!isFull} aria-label="Verdict" aria-live="polite">
    <div class="row">
      <span class="icon" role="img" aria-label={TONE_NAMES[tone]}>
        <Icon size={isFull ? 22 : 17} />
      </span>
      <h2>{verdict?.headline}</h2>
      {#if appState.job === 'evidence'}<span class="badge accent">Testing for groups…</span>{/if}
      {#if appState.job === 'stability'}<span class="badge accent">Checking stability…</span>{/if}
      {#if cautions && !isFull}
        <button class="small" onclick={() => (tabs.open = 'overview')}>
          See {counted(cautions.notices.length, 'caution')}
        </button>
      {/if}
    </div>
    <p hidden={!isFull}>{verdict?.text}</p>
  </section>
  {#if cautions && isFull}<Cautions
      notices={cautions.notices}
      alternative={cautions.alternative}
    />{/if}
  {#if others.length > 0 && isFull}
    <ul class="card" aria-label="Other groupings">
      {#each others as { rank, name, line } (rank)}
        <li class="row">
          <button class="small" onclick={() => request('selectGrouping', rank)}>
            Show {name.toLowerCase()}
          </button>
          {line}
        </li>
      {/each}
    </ul>
  {/if}
</div>

<style>
  .whole {
    flex-basis: 100%;
  }
  section {
    padding-block: var(--space-2);
    border-left: 4px solid var(--tone, var(--border-strong));
    overflow-wrap: anywhere;
  }
  .groups {
    --tone: var(--success);
    background: var(--success-soft);
  }
  .gradient {
    --tone: light-dark(#2f5fb3, #9dbcf5);
    background: light-dark(#eaf0fb, #1d2a42);
  }
  .none {
    background: var(--surface-muted);
  }
  .caution {
    --tone: var(--warning);
    background: var(--warning-soft);
  }
  .icon {
    display: flex;
    color: var(--tone);
  }
  ul {
    display: grid;
    gap: var(--space-1);
    margin: 0;
    padding-block: var(--space-2);
    list-style: none;
    overflow-wrap: anywhere;
  }
  .row {
    flex-wrap: nowrap;
  }
  .row > :not(h2) {
    flex: none;
  }
  h2 {
    font-size: 17px;
  }
  .brief h2 {
    font-size: 14px;
  }
  section button {
    border-color: var(--warning);
    color: var(--warning);
  }
</style>

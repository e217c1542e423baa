<!-- @component The findings and their cautions: in full on the Overview, and as one line elsewhere. -->
<script lang="ts">
  import Blend from '@lucide/svelte/icons/blend';
  import Boxes from '@lucide/svelte/icons/boxes';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CircleOff from '@lucide/svelte/icons/circle-off';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { RunView } from '../../shared/pipeline/run';
  import { nounOf } from '../../shared/report/noun';
  import { reportChoicesSchema } from '../../shared/report/report-options';
  import { TONE_NAMES, type Block } from '../../shared/report/section';
  import { counted } from '../../shared/core/wording';
  import { appState, request } from '../app-state.svelte';
  import Cautions from './Cautions.svelte';
  import { tabs } from './open-tab.svelte';
  import { otherGroupings } from '../../shared/report/verdict';

  const ICONS = {
    groups: Boxes,
    gradient: Blend,
    none: CircleOff,
    caution: TriangleAlert,
    unsettled: CircleDashed,
  };

  const NOUNS = ['patient', 'participant', 'person', 'child', 'admission', 'sample', 'row'];

  const id = $props.id();
  const { run, blocks }: { run: RunView; blocks: Block[] } = $props();

  const verdict = $derived(blocks.find((block) => block.kind === 'verdict'));
  const cautions = $derived(blocks.find((block) => block.kind === 'cautions'));
  const tone = $derived(verdict?.tone ?? 'unsettled');
  const [found, columns] = $derived(verdict?.headline.split(/(?<=^[^;]*;)/) ?? []);
  const Icon = $derived(ICONS[tone]);
  const others = $derived(otherGroupings(run));
  const isFull = $derived(tabs.open === 'overview');

  async function chooseNoun({ currentTarget: field }: { currentTarget: HTMLInputElement }) {
    const choices = reportChoicesSchema.safeParse({
      ...appState.report,
      noun: field.value.trim() || undefined,
    });
    field.setCustomValidity(choices.success ? '' : 'Give a word or two, such as patient.');
    if (!field.reportValidity() || !choices.data) return;
    await request('setReport', choices.data);
    field.value = nounOf(run);
  }
</script>

<div class="whole stack tight">
  <section class="card {tone}" class:brief={!isFull} aria-label="Verdict" aria-live="polite">
    <div class="row">
      <span class="icon" role="img" aria-label={TONE_NAMES[tone]}>
        <Icon size={isFull ? 22 : 17} />
      </span>
      <h2>{found}<span>{columns}</span></h2>
      {#if appState.job === 'evidence'}<span class="badge accent">Testing for groups…</span>{/if}
      {#if appState.job === 'stability' || appState.job === 'robustness'}
        <span class="badge accent">Checking {appState.job}…</span>
      {/if}
      {#if cautions && !isFull}
        <button class="small warning" onclick={() => (tabs.open = 'overview')}>
          See {counted(cautions.notices.length, 'caution')}
        </button>
      {/if}
    </div>
    <dl hidden={!isFull}>
      {#each verdict?.lines ?? [] as [name, text] (name)}
        <dt>{name}</dt>
        <dd>{text}</dd>
      {/each}
    </dl>
    {#if isFull}
      <div class="row spread">
        <button class="small" onclick={() => (tabs.open = 'evidence')}>See the evidence</button>
        <label class="inline">
          Call each row a
          <input list="{id}-nouns" maxlength="30" value={nounOf(run)} onchange={chooseNoun} />
          <datalist id="{id}-nouns">
            {#each NOUNS as noun (noun)}<option value={noun}></option>{/each}
          </datalist>
        </label>
      </div>
    {/if}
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
  h2 span {
    font-weight: 400;
  }
  .brief h2 {
    font-size: 14px;
  }
  dl:not([hidden]) {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 2px var(--space-4);
    margin-block: var(--space-2);
  }
  dt {
    font-weight: 600;
  }
  input {
    width: 130px;
    min-height: 28px;
  }
  .warning {
    border-color: var(--warning);
    color: var(--warning);
  }
</style>

<!-- @component The findings and their cautions: in full on the Overview, and as one line elsewhere. -->
<script lang="ts">
  import Blend from '@lucide/svelte/icons/blend';
  import Boxes from '@lucide/svelte/icons/boxes';
  import CircleDashed from '@lucide/svelte/icons/circle-dashed';
  import CircleOff from '@lucide/svelte/icons/circle-off';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { counted } from '../../shared/core/wording';
  import type { RunView } from '../../shared/pipeline/run';
  import { nounOf } from '../../shared/report/noun';
  import { reportChoicesSchema } from '../../shared/report/report-options';
  import { TONE_NAMES, type Block } from '../../shared/report/section';
  import { otherGroupings } from '../../shared/report/verdict';
  import { appState, request } from '../app-state.svelte';
  import { tabs } from '../navigation.svelte';
  import Cautions from './Cautions.svelte';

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

<div class="stack tight" style:flex-basis="100%">
  <section class="card breaks {tone}" class:brief={!isFull} aria-label="Verdict" aria-live="polite">
    <div class="inline">
      <span class="inline" style:color="var(--tone)" role="img" aria-label={TONE_NAMES[tone]}>
        <Icon size={isFull ? 22 : 17} />
      </span>
      <h2>{found}<span class="normal">{columns}</span></h2>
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
    <dl class:facts={isFull} hidden={!isFull}>
      {#each verdict?.lines ?? [] as [name, text] (name)}
        <dt><b>{name}</b></dt>
        <dd>{text}</dd>
      {/each}
    </dl>
    {#if isFull}
      <div class="inline" style:justify-content="space-between">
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
    <ul class="card stack breaks" aria-label="Other groupings">
      {#each others as { rank, name, line } (rank)}
        <li class="inline">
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
  section {
    padding-block: var(--space-2);
    border-left: 4px solid var(--tone, var(--border-strong));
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
  ul {
    gap: var(--space-1);
    padding-block: var(--space-2);
  }
  section > div > :not(h2),
  li > button {
    flex: none;
  }
  h2 {
    font-size: 17px;
  }
  .brief h2 {
    font-size: 14px;
  }
  dl {
    gap: 2px var(--space-4);
    margin-block: var(--space-2);
  }
  input {
    width: 130px;
    min-height: 28px;
  }
</style>

<!-- @component Shows the text found among a column's numbers, and asks what to make of it. -->
<script lang="ts">
  import { wholeNumber } from '../../shared/core/wording';
  import type { ColumnSummary } from '../../shared/table/summary/table-summary';
  import { tag, tagsOf } from './tagging';

  const { column }: { column: ColumnSummary } = $props();

  const limit = $derived(column.strayText.find(({ text }) => /^\s*[<>≤≥]/.test(text))?.text);
  const chosen = $derived(
    tagsOf(column).type === 'categorical' ? 'categories' : tagsOf(column).strayText,
  );

  function choose(choice: NonNullable<typeof chosen>): void {
    tag(
      [column],
      choice === 'categories'
        ? { type: 'categorical', strayText: undefined }
        : { type: 'numeric', strayText: choice },
    );
  }
</script>

{#snippet option(choice: NonNullable<typeof chosen>, words: string)}
  <label class="inline">
    <input
      type="radio"
      name="stray-text"
      checked={chosen === choice}
      onchange={() => choose(choice)}
    />
    {words}
  </label>
{/snippet}

<fieldset class="stack tight">
  <legend>Text among the numbers</legend>
  <table>
    <thead>
      <tr><th>Text</th><th class="number">Cells</th><th class="number">First in row</th></tr>
    </thead>
    <tbody>
      {#each column.strayText as stray (stray.text)}
        <tr>
          <td>{stray.text}</td><td class="number">{wholeNumber(stray.count)}</td><td class="number">
            {wholeNumber(stray.row)}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
  {@render option('missing', 'Count these cells as missing')}
  {#if limit}
    {@render option('limit', `Use the number in cells like ${limit}; count other text as missing`)}
  {/if}
  {@render option('categories', 'Treat the whole column as categories')}
</fieldset>

<style>
  table {
    overflow-wrap: anywhere;
  }
</style>

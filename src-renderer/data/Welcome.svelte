<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Lock from '@lucide/svelte/icons/lock';
  import { request } from '../app-state.svelte';
  import Starters from './Starters.svelte';
</script>

<div class="welcome stack">
  <div class="stack tight centred">
    <h1 tabindex="-1">Find the clusters in your table</h1>
    <p class="muted">
      Waggle clusters patients or samples that are alike. Rows with gaps are kept, and nothing is
      filled in.
    </p>
  </div>
  <div class="drop stack centred">
    <FileSpreadsheet class="accent" size={34} strokeWidth={1.5} />
    <div class="row">
      <button class="primary" onclick={() => request('chooseFile')}>
        <FolderOpen size={16} />Open a file…
      </button>
      <span>or drop it anywhere here</span>
    </div>
    <p class="hint">
      CSV or other text, Excel, OpenDocument, SPSS, Stata, SAS, R, Parquet, ARFF, or a Waggle
      project
    </p>
  </div>
  <Starters />
  <p class="hint inline centred">
    <Lock size={13} />Waggle works offline. Your data stays on this computer.
  </p>
</div>

<style>
  .welcome {
    gap: var(--space-5);
    width: 100%;
    max-width: 920px;
    margin: auto;
    padding: var(--space-5);
  }

  h1 {
    font-size: 27px;
  }

  .drop {
    padding: var(--space-5);
    border: 1.5px dashed var(--border-strong);
    border-radius: var(--radius);
    background: var(--surface);
  }
</style>

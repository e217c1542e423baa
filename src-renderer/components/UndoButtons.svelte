<!-- @component The one history of how the files are read, prepared and tagged. -->
<script lang="ts">
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { tableIsInUse, undoOrRedo } from '../actions';
  import { appState } from '../app-state.svelte';
</script>

<button
  class="quiet"
  disabled={!appState.canUndo || tableIsInUse()}
  onclick={() => undoOrRedo('undo')}
>
  <Undo2 size={16} />Undo
</button>
<button
  class="quiet"
  disabled={!appState.canRedo || tableIsInUse()}
  onclick={() => undoOrRedo('redo')}
>
  <Redo2 size={16} />Redo
</button>

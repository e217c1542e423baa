<script lang="ts">
  import Dialog from '../components/Dialog.svelte';
  import icon from '../../assets/icons/icon.svg?no-inline';
  import { request } from '../app-state.svelte';
  import { closeDialog } from '../navigation.svelte';
</script>

<Dialog title="About Waggle" onclose={closeDialog}>
  {#await request('getAbout') then about}
    <div class="inline" style:gap="var(--space-4)">
      <img src={icon} width="56" height="56" alt="" draggable="false" />
      <div>
        <h3 style:font-size="18px">Waggle {about?.version}</h3>
        <p class="muted">
          Clusters tables with missing values, offline. Free software under the MIT licence.
        </p>
      </div>
    </div>
    <p>
      The method builds on Davidović, Glišović and Rašković, “Bee Colony Optimization for Clustering
      Incomplete Data”, OPTA-SCL 2018.
    </p>
    <section class="stack tight">
      <h3>Licences</h3>
      {#each about?.licences ?? [] as { name, version, licence, text }, index (index)}
        <details>
          <summary class="normal">{name} <span class="hint">{version} · {licence}</span></summary>
          <pre class="well breaks">{text}</pre>
        </details>
      {/each}
    </section>
  {/await}
</Dialog>

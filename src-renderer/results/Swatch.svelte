<script lang="ts">
  import { clusterColour } from '../../shared/report/palette';

  /** `cluster` counts from 1. */
  const { cluster }: { cluster: number } = $props();
</script>

<span
  class="swatch"
  style:background="light-dark({clusterColour(cluster)}, {clusterColour(cluster, 'dark')})"
></span>

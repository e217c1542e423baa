<script lang="ts">
  import { clusterColour, cssColour } from '../../shared/report/palette';

  /** `cluster` counts from 1. */
  const { cluster }: { cluster: number } = $props();
</script>

<span class="swatch" style:background={cssColour(clusterColour(cluster))}></span>

<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import CircleX from '@lucide/svelte/icons/circle-x';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Mood } from '../../present/verdict';

  const { mood, size = 14 }: { mood: Mood; size?: number } = $props();
  const Glyph = $derived({ good: CircleCheck, warning: TriangleAlert, bad: CircleX, neutral: Info }[mood]);
</script>

<Glyph {size} data-mood={mood} style="color: var(--mood)" aria-hidden="true" />

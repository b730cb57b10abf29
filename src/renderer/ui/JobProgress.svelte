<script lang="ts">
  import type { Progress } from '../../analyses/task';

  const { progress }: { progress: Progress | null } = $props();
</script>

<span class="faint clip">{progress?.message ?? 'Working…'}</span>
<progress aria-label="Progress" {...progress?.fraction === undefined ? {} : { value: progress.fraction }}></progress>

<style>
  progress {
    flex: none;
    width: 110px;
    accent-color: var(--accent);
  }
</style>

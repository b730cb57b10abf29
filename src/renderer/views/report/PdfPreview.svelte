<script lang="ts">
  import type { PDFDocumentLoadingTask, PDFPageProxy } from 'pdfjs-dist';
  import PdfPage from './PdfPage.svelte';

  const { base64, onfault }: { base64: string; onfault: (fault: unknown) => void } = $props();
  let pages = $state.raw<PDFPageProxy[]>([]);

  $effect(() => {
    const text = base64;
    let loading: PDFDocumentLoadingTask | undefined;
    let replaced = false;
    async function load(): Promise<void> {
      // The reader is large, so it is loaded only when a preview is wanted.
      const { openPdf } = await import('./open-pdf');
      if (replaced) return;
      loading = openPdf(text);
      const pdf = await loading.promise;
      const loaded = await Promise.all(Array.from({ length: pdf.numPages }, (_, at) => pdf.getPage(at + 1)));
      if (!replaced) pages = loaded;
    }
    load().catch((fault) => replaced || onfault(fault));
    return () => {
      replaced = true;
      void loading?.destroy();
    };
  });
</script>

<div class="pages">
  {#each pages as page, at (at)}<PdfPage {page} label="Page {at + 1} of {pages.length}" />{:else}<p class="faint">
      Opening the preview…
    </p>{/each}
</div>

<style>
  .pages {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(640px, 100%), 1fr));
    gap: var(--space-4);
    justify-items: center;
    padding-top: var(--space-1);
  }
</style>

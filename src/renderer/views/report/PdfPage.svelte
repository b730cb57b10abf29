<script lang="ts">
  import type { PDFPageProxy } from 'pdfjs-dist';

  const { page, label }: { page: PDFPageProxy; label: string } = $props();
  const paper = $derived(page.getViewport({ scale: 1 }));
  let canvas: HTMLCanvasElement;
  let width = $state(0);
  let isNear = $state(false);
  let text = $state('');

  $effect(() => {
    const observer = new IntersectionObserver((entries) => (isNear = entries.at(-1)!.isIntersecting), {
      root: canvas.closest('[role=region]'),
      rootMargin: '100%',
    });
    observer.observe(canvas);
    return () => observer.disconnect();
  });

  // A page that is far from view gives its pixels back. A new drawing shows only once it is whole.
  $effect(() => {
    if (!isNear || width === 0) {
      canvas.width = 0;
      return;
    }
    const viewport = page.getViewport({ scale: (width * Math.max(2, devicePixelRatio)) / paper.width });
    const size = { width: Math.round(viewport.width), height: Math.round(viewport.height) };
    const draft = Object.assign(document.createElement('canvas'), size);
    const drawing = page.render({ canvas: draft, viewport });
    let replaced = false;
    drawing.promise
      .then(async () => {
        Object.assign(canvas, size).getContext('2d')!.drawImage(draft, 0, 0);
        const { items } = await page.getTextContent();
        if (!replaced) text = items.map((item) => ('str' in item ? item.str + (item.hasEOL ? ' ' : '') : '')).join('');
      })
      .catch((fault) => {
        if (!replaced && !page.destroyed) throw fault;
      });
    return () => {
      replaced = true;
      drawing.cancel();
    };
  });
</script>

<figure aria-label={label} style:aspect-ratio="{paper.width} / {paper.height}" bind:clientWidth={width}>
  <canvas bind:this={canvas}></canvas>
  <p class="for-screen-readers">{text}</p>
</figure>

<style>
  figure {
    position: relative;
    width: 100%;
    max-width: 820px;
    margin: 0;
    /* Paper is white in both themes. */
    background: white;
    box-shadow:
      0 0 0 1px var(--line),
      0 1px 4px rgb(0 0 0 / 8%);
  }
  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
  }
</style>

import { select } from 'd3-selection';
import { zoom, zoomIdentity, type D3ZoomEvent } from 'd3-zoom';
import type { Attachment } from 'svelte/attachments';
import type { MapScene } from '../../present/map/scene';
import { zoomRange, type Camera } from './camera.svelte';

export interface PanRules {
  camera(): Camera;
  scene(): MapScene;
  /** Whether a drag with the main button that starts now moves the map. */
  dragPans(): boolean;
  /** False on a page that scrolls: there the wheel zooms only with Ctrl, or once the map has the focus. */
  wheelZooms(): boolean;
}

/** Lets the mouse, the trackpad and touch move a camera. */
export function panAndZoom(rules: PanRules): Attachment<HTMLElement> {
  return (element) => {
    const target = select(element);
    const allows = (event: MouseEvent): boolean =>
      event.type === 'wheel'
        ? rules.wheelZooms() || event.ctrlKey || element === document.activeElement
        : event.button === 1 || (!event.button && rules.dragPans());
    const behaviour = zoom<HTMLElement, unknown>()
      .filter((event: MouseEvent) => {
        // The camera also moves by other means, so each gesture starts from where it is now.
        const view = rules.camera().viewOf(rules.scene());
        target.property('__zoom', zoomIdentity.translate(view.x, view.y).scale(view.zoom));
        behaviour.scaleExtent(zoomRange(rules.scene(), rules.camera()));
        return allows(event);
      })
      .clickDistance(4)
      .on('zoom', ({ transform: { x, y, k } }: D3ZoomEvent<HTMLElement, unknown>) =>
        rules.camera().lookAt({ x, y, zoom: k }),
      );
    target.call(behaviour).on('dblclick.zoom', null);
    return () => target.on('.zoom', null);
  };
}

import { Canvas, useFrame } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useRef, useState, type ReactNode, type RefObject } from 'react';
import type { Group } from 'three';
import { notify } from '../../store/engine/notices.ts';
import { resizeView, useView } from '../../store/view/view.ts';
import { CameraRig } from './camera.ts';
import { paintOverlay, redraw, setOverlay } from './frames.ts';
import { listenToPointer } from './pointer-input.ts';

export function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

/** Draws the scene through the store's view, in place of R3F's own camera. */
function Drawing({ children }: { children: ReactNode }) {
  const [rig] = useState(() => new CameraRig());
  const content = useRef<Group>(null);
  useEffect(() => useView.subscribe(redraw), []);
  useFrame(({ gl, scene, size }) => {
    const { view, subject } = useView.getState();
    rig.update(view, size.width / size.height, subject?.bounds, content.current ?? undefined);
    gl.render(scene, rig.camera);
    paintOverlay();
  }, 1);
  return (
    <>
      <primitive object={rig} />
      <group ref={content}>{children}</group>
    </>
  );
}

/** How long the browser gets to give a lost context back before a new canvas is tried. */
const RESTORE_MS = 2500;

/** Goes up when the canvas must be made again. */
function useContextRecovery(element: RefObject<HTMLElement | null>): number {
  const [generation, setGeneration] = useState(0);
  useEffect(() => {
    const controller = new AbortController();
    const options = { capture: true, signal: controller.signal };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const recovered = () =>
      notify({ tone: 'info', text: 'The graphics were reset by the browser. Your study is intact.' });
    const restored = () => {
      clearTimeout(timer);
      redraw();
      recovered();
    };
    const renew = () => {
      setGeneration((count) => count + 1);
      recovered();
    };
    element.current?.addEventListener('webglcontextlost', () => (timer = setTimeout(renew, RESTORE_MS)), options);
    element.current?.addEventListener('webglcontextrestored', restored, options);
    return () => {
      controller.abort();
      clearTimeout(timer);
    };
  }, [element]);
  return generation;
}

/** The one 3D view. It draws only when something has changed. */
export function Viewport({ children }: { children: ReactNode }) {
  const element = useRef<HTMLDivElement>(null);
  const generation = useContextRecovery(element);
  useLayoutEffect(() => {
    if (!element.current) return;
    const controller = new AbortController();
    const observer = new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width > 0 && contentRect.height > 0) resizeView(contentRect.width, contentRect.height);
    });
    observer.observe(element.current);
    listenToPointer(element.current, controller.signal);
    return () => {
      observer.disconnect();
      controller.abort();
    };
  }, []);
  return (
    <div ref={element} className="cover viewport" role="application" aria-label="View" tabIndex={0}>
      <Canvas
        key={generation}
        frameloop="demand"
        flat
        events={() => ({ enabled: false, priority: 0 })}
        resize={{ scroll: false }}
        onCreated={({ gl }) => (gl.localClippingEnabled = true)}
      >
        <Drawing>{children}</Drawing>
      </Canvas>
      <canvas ref={setOverlay} className="cover viewport-labels" />
    </div>
  );
}

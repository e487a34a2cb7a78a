/**
 * An init script that counts, in `window.probes`, React's commits, WebGL's frames, the bytes in GPU buffers and the time
 * spent filling them. With `skipLargeDraws`, meshes are uploaded but not drawn, so that a software GPU takes no core.
 */
export function installProbes({ skipLargeDraws = false } = {}) {
  const probes = (window.probes = { commits: 0, frames: 0, gpuBytes: 0, uploads: [] });
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject: () => 1,
    onCommitFiberRoot: () => probes.commits++,
  };
  const gl = WebGL2RenderingContext.prototype;
  const { clear, bindBuffer, bufferData, deleteBuffer, drawElements } = gl;
  const sizes = new WeakMap();
  let bound;
  function resize(buffer, bytes) {
    probes.gpuBytes += bytes - (sizes.get(buffer) ?? 0);
    sizes.set(buffer, bytes);
  }
  Object.assign(gl, {
    clear(mask) {
      probes.frames++;
      clear.call(this, mask);
    },
    bindBuffer(target, buffer) {
      bindBuffer.call(this, target, (bound = buffer));
    },
    bufferData(target, data, usage) {
      const start = performance.now();
      bufferData.call(this, target, data, usage);
      probes.uploads.push({ start, duration: performance.now() - start });
      resize(bound, data.byteLength ?? data);
    },
    deleteBuffer(buffer) {
      resize(buffer, 0);
      deleteBuffer.call(this, buffer);
    },
    drawElements(mode, count, ...rest) {
      drawElements.call(this, mode, skipLargeDraws ? Math.min(count, 3) : count, ...rest);
    },
  });
}

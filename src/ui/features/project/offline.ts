/** Has the browser keep the app, so that it opens without its server. Where the browser will not, it works online. */
export async function keepForOffline(): Promise<void> {
  if (!import.meta.env.PROD) return;
  try {
    await navigator.serviceWorker.register('service-worker.js');
  } catch {
    // Pages served over plain http from another machine, and some private windows, have no service workers.
  }
}

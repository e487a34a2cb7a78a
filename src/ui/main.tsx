import { createRoot } from 'react-dom/client';
import { reportError } from '../store/engine/notices.ts';
import { openFiles } from '../store/features/files/open-files.ts';
import { startAutosave } from '../store/features/project/autosave/start.ts';
import { keepForOffline } from './features/project/offline.ts';
import { App } from './shell/app.tsx';
import '@fontsource-variable/inter/index.css';
import './theme.css';
import './controls/controls.css';
import './shell/shell.css';
import './shell/view.css';

// In a browser that is too old, browser-check.js has taken the element away.
const element = document.getElementById('app');
if (element) {
  window.addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
  startAutosave(openFiles);
  void keepForOffline();
  createRoot(element).render(<App />);
}

import '@fontsource-variable/inter/index.css';
import './theme.css';
import './controls/controls.css';
import './shell/shell.css';
import './shell/view.css';
import { createRoot } from 'react-dom/client';
import { startAutosave } from '../store/autosave/start.ts';
import { reportError } from '../store/notices.ts';
import { openFiles } from '../store/open-files.ts';
import { keepForOffline } from './project/offline.ts';
import { App } from './shell/app.tsx';

// In a browser that is too old, browser-check.js has taken the element away.
const element = document.getElementById('app');
if (element) {
  window.addEventListener('unhandledrejection', ({ reason }) => reportError(reason));
  startAutosave(openFiles);
  void keepForOffline();
  createRoot(element).render(<App />);
}

import '@fontsource-variable/inter/wght.css';
import '@mantine/core/styles.css';
import './styles.css';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { Themed } from './shell/Themed.tsx';
import { connect } from './state/events.ts';

connect();
createRoot(document.getElementById('root') as HTMLElement).render(
  <Themed>
    <App />
  </Themed>,
);

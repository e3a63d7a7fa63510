import { StrictMode, useEffect } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { App } from './app.js';

export function start(target: Element): Promise<void> {
  return new Promise((mounted) => {
    function Root() {
      useEffect(() => mounted());
      return <App />;
    }
    const app = (
      <StrictMode>
        <Root />
      </StrictMode>
    );
    if (target.hasChildNodes()) hydrateRoot(target, app);
    else createRoot(target).render(app);
  });
}

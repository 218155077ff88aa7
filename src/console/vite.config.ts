import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const API = '^/(?:pii|auth|me|users|departments|api-keys|docs|openapi\\.json)(?:[/?]|$)';

export default defineConfig({
  // Relative, so that a proxy may serve Veil under a path.
  base: './',
  plugins: [react()],
  // The content security policy allows no `data:` URL.
  build: {
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  server: { proxy: { [API]: process.env.VEIL_URL ?? 'http://127.0.0.1:3000' } },
});

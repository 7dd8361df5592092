// `npm run build:page` runs Next with this, then adds the workers, the security policy and the service worker.

/** @type {import("next").NextConfig} */
export default {
  output: "export",
  // With relative addresses, and routes in the fragment, one build works under any path of any host.
  assetPrefix: process.env.NODE_ENV === "production" ? "." : undefined,
  env: { WEIR_BUILD: (process.env.WEIR_BUILD ??= Date.now().toString(36)) },
  // `npm run typecheck` covers the page.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
  devIndicators: false,
  agentRules: false,
  experimental: { agentUpgrade: false },
};

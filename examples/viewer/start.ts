// `npm run viewer`: serves the keystore viewer to this machine alone. PORT picks the port; without it, a free one.
import { serveViewer } from './server.js';

try {
  const { url } = await serveViewer(Number(process.env.PORT ?? 0));
  console.log(`The keystore viewer is at ${url}\nPress Ctrl+C to stop it.`);
} catch (error) {
  console.error(`The viewer cannot start: ${(error as Error).message}`);
  process.exitCode = 1;
}

// Installs and builds whatever a fresh or changed checkout lacks.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/.package-lock.json')) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });
}
execSync('node scripts/build.mjs --if-stale', { stdio: 'inherit' });

npm run --silent lint
npm run --silent typecheck
npm run --silent check:imports
npm run --silent docs:algorithms -- --check
npm run --silent api -- --check

npm run --silent check:size -- core

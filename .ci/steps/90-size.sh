npm run --silent check:size

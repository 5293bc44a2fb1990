npm run --silent check:size
npm run --silent test:shaken

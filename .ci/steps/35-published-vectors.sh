npx tsx scripts/check-published-vectors.ts ../shared/data/vectors

.ci/debian qemu-user libc6-arm64-cross libstdc++6-arm64-cross libatomic1-arm64-cross llvm-19
npm run --silent test:arm64
npm run --silent arm64 -- --shipped

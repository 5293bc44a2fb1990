.ci/debian openjdk-17-jdk-headless openssl libbcprov-java libjasypt-java libnss3-tools gnutls-bin tmux softhsm2 g++ make chromium
npm run --silent test:interop

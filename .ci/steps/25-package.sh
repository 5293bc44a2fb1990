# The interop tests that follow run the built package in this browser.
.ci/debian chromium

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
tarball=$folder/$(npm pack --silent --ignore-scripts --pack-destination "$folder" | tail -n 1)
"$(.ci/tool publint@0.3)/../.bin/publint" run --strict "$tarball"
"$(.ci/tool @arethetypeswrong/cli@0.18)/../../.bin/attw" --profile esm-only "$tarball"

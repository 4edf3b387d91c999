# List the recipes
default:
    @just --list

# Run ourc, as in `just run docs/examples/pay.txt`
[positional-arguments]
run *args:
    @cargo run -- "$@"

# Run every test
test:
    cargo test

# Check the formatting, the lints and the API docs
lint:
    bash .ci/lint

# Build target/dist/ourc-playground.html; `just playground test` and `bench` do more
playground task="build":
    bash .ci/playground {{ task }}

# Review changed snapshots (needs `cargo install cargo-insta`)
review:
    cargo insta test --review

# Write docs/errors.md anew from the catalog of codes
docs:
    cargo run -q -- explain --all > docs/errors.md

# Time this build beside mawk and bc, and beside another binary of ourc if one is named
bench binary="":
    cargo bench -p ourc-cli --bench compare -- {{ if binary == "" { "" } else { quote(join(invocation_directory(), binary)) } }}

# Time each phase
bench-phases:
    cargo bench -p ourc-cli --bench phases

# Time a formula beside fasteval
bench-formula:
    cargo bench -p ourc --bench formula

# Grade the test interpreter with each of its bugs, and with pairs of them
mutants:
    bash .ci/mutants

# Fuzz from bytes to rendered reports (needs `cargo install cargo-fuzz`)
fuzz seconds="600":
    mkdir -p tests/fuzz/corpus
    cargo fuzz run --fuzz-dir tests/fuzz --sanitizer none --debug-assertions reports tests/fuzz/corpus tests/reports tests/views -- -max_total_time={{ seconds }} -max_len=600

# Run the tests of the Windows build under Wine
[positional-arguments]
test-windows *args:
    .ci/windows "$@"

# Write the downloads for Windows and Linux to target/dist, and try them
dist:
    .ci/dist
    .ci/try-dist

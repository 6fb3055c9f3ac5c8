# Set the repository variable LLSTR_GIT_URL to the git URL of llstr.
name: llstr
on: [push, pull_request]

permissions:
  actions: read
  contents: read
  security-events: write

jobs:
  verify:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - name: Install what llstr needs
        run: |
          sudo apt-get update
          sudo apt-get install -y llvm-19-dev clang-19 libclang-19-dev libxxhash-dev libjansson-dev
      - name: Build
        env:
          LLSTR_GIT_URL: ${{ vars.LLSTR_GIT_URL }}
        run: |
          cmake -B build -DLLSTR_GIT_URL="$LLSTR_GIT_URL"
          cmake --build build --parallel 4
      - name: Verify
        run: ctest --test-dir build --output-on-failure
      - name: Show the findings in code scanning
        if: ${{ !cancelled() && hashFiles('build/llstr.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: build/llstr.sarif
          category: llstr

#!/usr/bin/env bash
# Another project builds llstr from a git URL, and checks itself with it.
source "$(dirname "$0")/common.bash"

publish
check_example -DLLSTR_GIT_URL="$repository"
exits 0 ctest --test-dir project/build --show-only
says 'Total Tests: 1'

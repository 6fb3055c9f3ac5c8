source "$(dirname "$0")/../commands/common.bash"

cp -r "$LLSTR_SOURCE_DIR/examples/project" project

# Commits the source tree as it stands to a repository of its own, at the URL $repository.
publish() {
    mkdir published
    tar -C "$LLSTR_SOURCE_DIR" --anchored --exclude=./.git --exclude='./build*' -c . |
        tar -C published -x
    git -C published init --quiet --initial-branch=main
    git -C published add --all
    git -C published -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false \
        commit --quiet --message=Snapshot
    # shellcheck disable=SC2034 # for the caller
    repository=file://$scratch/published
}

put_the_bug_in() {
    sed -i 's/pthread_cond_broadcast(&box->has_message)/pthread_cond_signal(\&box->has_message)/' \
        project/src/mailbox.c
}

# check_example CMAKE-ARGUMENT...: the example passes under CTest, and fails with its bug.
check_example() {
    exits 0 cmake -S project -B project/build -G Ninja "$@"
    exits 0 cmake --build project/build
    exits 0 ctest --test-dir project/build --no-tests=error --output-on-failure
    holds '.runs[0].results == []' project/build/llstr.sarif
    put_the_bug_in
    exits 8 ctest --test-dir project/build --output-on-failure
    says deadlock
    holds 'any(.runs[0].results[] | .. | .uri?; . == "src/mailbox.c")' project/build/llstr.sarif
}

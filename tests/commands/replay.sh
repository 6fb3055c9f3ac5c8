#!/usr/bin/env bash
# A saved counterexample runs again: after harmless edits, and in every later release.
source "$(dirname "$0")/common.bash"
saved=$LLSTR_SOURCE_DIR/tests/reports/saved
summary='[.violations[] | [.kind, .line]]'

for report in "$saved"/release-*.json; do
    llstr 1 --format=json --replay="$report" "$saved/faults.c"
    holds "$summary == $(jq "$summary" "$report")"
done

llstr 1 --races=off --format=json -o saved.json buggy.c
llstr 1 --format=json --replay=saved.json buggy.c
holds ".violations[0].trace == $(jq '.violations[0].trace' saved.json) and .notes == []"

# Other lines, and other steps before and between those that matter.
sed -e '1i int visits;\n\n' \
    -e 's/^    pthread_t a, b;/&\n    for (int i = 0; i < 50; i++) visits++;/' buggy.c >edited.c
llstr 1 --format=json --replay=saved.json edited.c
holds '.violations[0].line == 18 and (.notes[0] | contains("has changed"))'

sed 's/^int counter/_Atomic &/' buggy.c >fixed.c
refuses 'the program has changed' --replay=saved.json fixed.c
says 'no longer applies' reason
sed 's/counter == 2/counter >= 1/' buggy.c >weakened.c
refuses 'runs to the end without that fault' --replay=saved.json weakened.c
refuses 'is gone' --replay=saved.json good.c

# The options that change a program's meaning are saved with it.
cat >ranged.c <<'END'
int __VERIFIER_nondet_int(void);
void reach_error(void);
void check(void) { if (__VERIFIER_nondet_int() == 1234) reach_error(); }
END
llstr 1 --svcomp --entry=check --nondet-range=1230:1240 --format=json -o ranged.json ranged.c
llstr 1 --replay=ranged.json ranged.c
says '= 1234'

sed '/assert(/d' buggy.c >racy.c
llstr 0 --format=json -o racy.json racy.c
llstr 3 --replay=racy.json racy.c
says 'warning: data race on counter'

llstr 0 --format=json -o good.json good.c
refuses 'no counterexample' --replay=good.json good.c
refuses 'not valid JSON' --replay=buggy.c buggy.c
refuses 'directory' --replay=. buggy.c

# damaged CAUSE JQ-EDIT
damaged() {
    jq ".violations[0].replay |= ($2)" saved.json >damaged.json
    refuses "$1" --replay=damaged.json buggy.c
}
damaged 'use a newer one' '.version = 2'
damaged '"schedule"' 'del(.schedule)'
damaged '"site"' '.schedule[0].site = 99'
damaged '"cause"' '.fault.cause = "race"'
damaged 'no longer applies' '.schedule[1].thread = 4000000000'

#!/usr/bin/env bash
# SARIF and JUnit say what the JSON report says, and a program's text stays text in every format.
source "$(dirname "$0")/common.bash"

xpath() {
    [[ $(xmllint --xpath "$1" out) == "$2" ]] || fail "$1 is not '$2'"
}

llstr 1 --format=sarif --no-warm-up "$PWD/buggy.c"
holds '.version == "2.1.0" and .runs[0].invocations[0].executionSuccessful'
# shellcheck disable=SC2016
holds '.runs[0] | .tool.driver.rules as $rules | .results | all($rules[.ruleIndex].id == .ruleId)'
holds '.runs[0].results[0] | .ruleId == "assertion" and .level == "error" and
    (.locations[0].physicalLocation | .artifactLocation.uri == "buggy.c" and .region.startLine == 14)'
holds '.runs[0].results[0].codeFlows[0].threadFlows | ([.[].id] | sort) == ["main", "work#1", "work#2"]
    and ([.[].locations[].executionOrder] | sort == [range(1; length + 1)])'
holds '.runs[0].results[1] | .ruleId == "data-race" and .level == "warning" and
    (.relatedLocations | length == 2)'
llstr 3 --format=sarif --max-states=100 endless.c
holds '.runs[0] | .results == [] and (.invocations[0].executionSuccessful | not)'

llstr 1 --format=junit buggy.c
xpath 'string(/testsuites/testsuite/@failures)' 1
xpath 'string(//testcase[@name="main"]/failure/@message)' 'assertion failed: counter == 2'
llstr 0 --format=junit good.c
xpath 'count(//testcase) - count(//failure | //error)' 1
llstr 3 --format=junit --max-states=100 endless.c
xpath 'string(//error/@type)' inconclusive
llstr 2 --format=junit missing.c
xpath 'contains(//error/@message, "missing.c")' true

# Markup, a terminal's escape, Latin-1, a cut UTF-8 character and a change of writing direction.
name=$'a <b>&"\033[1m\xe9 %.c'
printf '#include <assert.h>\nint main(void) {\n\t/* \303\251\303 */ assert(!"%s"); }\n' \
    $'</script><!--]]>{0}[a](1)\033[2J\xe9\xe2\x80\xae\x7f' >"$name"
for format in text json sarif junit html; do
    llstr 1 --format="$format" "$name"
    iconv -f UTF-8 -t UTF-8 out >/dev/null || fail "$format is not UTF-8"
    if LC_ALL=C grep -qP '[\x00-\x08\x0b-\x1f\x7f]|\xe2\x80\xae' out; then
        fail "$format has a raw control character"
    fi
    cp out "report.$format"
done
says '\x1b[2Jé\u202e\x7f' report.text
[[ $(sed -n 3p report.text) == "      | $(printf '%17s' '')^" ]] || fail 'the caret is misplaced'
holds '.violations[0].file == "a <b>&\"\u001b[1mé %.c"' report.json
holds '.runs[0].results[0] | (.message.text | contains("{{0}}[a] (1)")) and
    (.locations[0].physicalLocation | .region.startColumn == 11 and
    .artifactLocation.uri == "a%20%3Cb%3E%26%22%1B%5B1m%E9%20%25.c")' report.sarif
xmllint --noout report.junit
[[ $(grep -o '</script' report.html | wc -l) == 2 ]] || fail 'the source can end a script'
lacks '<!--' report.html
